/**
 * Arguments, messages and wiring. Start with {@code RootCommand}, the table of commands. Each
 * command checks its options, and hands them to a job such as {@code job.DenoiseJob}.
 */
@NullMarked
package dev.quell.cli;

import org.jspecify.annotations.NullMarked;
