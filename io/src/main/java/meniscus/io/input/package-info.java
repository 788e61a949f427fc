/** The case file: its settings, its units, and the dimensionless problem that it states. */
@NullMarked
package meniscus.io.input;

import org.jspecify.annotations.NullMarked;
