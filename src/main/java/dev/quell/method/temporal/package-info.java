/** The motion-compensated recursive filter in a sliding DCT, for real footage. */
@NullMarked
package dev.quell.method.temporal;

import org.jspecify.annotations.NullMarked;
