/** Changes of connectivity that fit a mesh to a metric, and the test that accepts them. */
@NullMarked
package meniscus.solver.adapt.remesh;

import org.jspecify.annotations.NullMarked;
