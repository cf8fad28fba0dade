/** A sliding 8x8 DCT at step 4 under a sine window, which is a tight frame. */
@NullMarked
package dev.quell.transform.dct;

import org.jspecify.annotations.NullMarked;
