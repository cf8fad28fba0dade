/**
 * The blend and shrink stages in 16-bit integers, for the fast preset on 8-bit video. Start at
 * {@code Int16Filter}.
 */
@NullMarked
package dev.quell.method.temporal.fixedpoint;

import org.jspecify.annotations.NullMarked;
