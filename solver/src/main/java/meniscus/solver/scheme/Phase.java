package meniscus.solver.scheme;

import meniscus.solver.fem.CellArray;

/**
 * The result of Step 3.
 *
 * @param values φ at the quadrature points
 * @param potentialGradient ∇μ there
 * @param norm ‖φ‖²_{Cn,s}
 * @param exchange ⟨φ_E u_c, ∇μ⟩
 * @param sourceMass ∫S of the phase source
 * @param sourcePower (S, μ)
 */
record Phase(
    double[] phase,
    double[] potential,
    double r,
    CellArray values,
    CellArray potentialGradient,
    double norm,
    double exchange,
    double sourceMass,
    double sourcePower) {}
