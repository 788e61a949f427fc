/** Typed settings, each declared once, and their reading from and writing to TOML. */
@NullMarked
package meniscus.io.input.settings;

import org.jspecify.annotations.NullMarked;
