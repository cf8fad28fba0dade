/**
 * Cleaning whole files for the window, with no Swing. Start with {@code ExportQueue}, which runs
 * each {@code ExportRequest} as the job that {@code quell denoise} runs.
 */
@NullMarked
package dev.quell.preview.export;

import org.jspecify.annotations.NullMarked;
