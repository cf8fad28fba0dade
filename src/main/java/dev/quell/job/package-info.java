/**
 * Whole jobs, free of any terminal or window. Start with {@code DenoiseJob}, which cleans one input
 * into one output; {@code FolderJob} runs it on many. Whoever starts a job hears from it through a
 * {@code JobListener}, and stops it through a {@code Cancellation}.
 */
@NullMarked
package dev.quell.job;

import org.jspecify.annotations.NullMarked;
