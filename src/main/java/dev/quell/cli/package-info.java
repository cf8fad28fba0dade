/**
 * Arguments, messages and wiring. Start with {@code RootCommand}, the table of commands. Each
 * command checks its options, and a job such as {@code DenoiseJob} runs the pipeline.
 */
@NullMarked
package dev.quell.cli;

import org.jspecify.annotations.NullMarked;
