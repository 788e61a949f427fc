/**
 * The page {@code report.html}, drawn from what a run left on disk. Charts are SVG and pictures
 * hold no text, so the machine that writes them needs neither a display nor fonts.
 */
@NullMarked
package meniscus.io.report;

import org.jspecify.annotations.NullMarked;
