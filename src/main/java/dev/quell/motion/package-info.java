/** Motion between two pictures, and warping along it. */
@NullMarked
package dev.quell.motion;

import org.jspecify.annotations.NullMarked;
