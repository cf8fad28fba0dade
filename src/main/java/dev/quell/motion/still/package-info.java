/** The warm start of the piecewise constant methods: an average of whatever stands still. */
@NullMarked
package dev.quell.motion.still;

import org.jspecify.annotations.NullMarked;
