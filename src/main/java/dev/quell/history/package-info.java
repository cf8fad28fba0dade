/** The warm start of the piecewise constant methods: an average of whatever stands still. */
@NullMarked
package dev.quell.history;

import org.jspecify.annotations.NullMarked;
