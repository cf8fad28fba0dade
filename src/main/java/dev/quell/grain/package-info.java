/**
 * What becomes of the noise that was removed: {@link dev.quell.grain.GiveBack} returns some to the
 * picture, and {@link dev.quell.grain.GrainTable} describes it for an AV1 encoder.
 */
@NullMarked
package dev.quell.grain;

import org.jspecify.annotations.NullMarked;
