/** Frames in their own layout and depth, and the float pictures that methods work on. */
@NullMarked
package dev.quell.image;

import org.jspecify.annotations.NullMarked;
