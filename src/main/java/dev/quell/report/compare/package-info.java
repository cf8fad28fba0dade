/**
 * Runs denoisers side by side on an excerpt, and reports them as a table and a page. Start with
 * {@code Comparison}; {@code Baselines} lists FFmpeg's and OpenCV's filters.
 */
@NullMarked
package dev.quell.report.compare;

import org.jspecify.annotations.NullMarked;
