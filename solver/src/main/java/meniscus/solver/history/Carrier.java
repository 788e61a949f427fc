package meniscus.solver.history;

import meniscus.solver.fem.Broken;
import meniscus.solver.fem.CellArray;

/**
 * The velocity u_c that carries the phase; it is orthogonal to the gradients of the phase space.
 *
 * @param values at the quadrature points
 * @param extrapolation u_E, as polynomials on the new cells
 * @param correction −∇λ
 * @param residual the norm of the vector (u_c, ∇χ_i)
 */
public record Carrier(CellArray values, Broken extrapolation, Broken correction, double residual) {}
