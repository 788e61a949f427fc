/** Formulas in x, y, z and t that can do nothing but arithmetic. */
@NullMarked
package meniscus.io.input.expression;

import org.jspecify.annotations.NullMarked;
