/** Arguments, messages and wiring. */
@NullMarked
package dev.quell.cli;

import org.jspecify.annotations.NullMarked;
