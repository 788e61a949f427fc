package meniscus.solver.history;

import java.util.Optional;
import meniscus.solver.fem.Broken;

/**
 * What a level keeps for the next step alone.
 *
 * @param g0 ζ = √ρ u
 * @param g1 2ζ − g₀ of the level before, (2.13)
 * @param xi √ρ ∇_ρ π of the pressure-correction scheme, (3.11)
 * @param displacement how far the mesh moved in the step that led here, if it did
 * @param phaseCross ⟨φ, φ of the level before⟩_{Cn,s}
 */
public record Memory(
    Stored g0, Stored g1, Optional<Stored> xi, Optional<Broken> displacement, double phaseCross) {}
