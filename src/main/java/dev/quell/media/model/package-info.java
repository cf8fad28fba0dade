/** Plain descriptions of inputs and options, with no native code. Start at {@code MediaInput}. */
@NullMarked
package dev.quell.media.model;

import org.jspecify.annotations.NullMarked;
