/** Exact integrals of products of functions that live on different meshes: the pairing ⟨·,·⟩_×. */
@NullMarked
package meniscus.solver.cross;

import org.jspecify.annotations.NullMarked;
