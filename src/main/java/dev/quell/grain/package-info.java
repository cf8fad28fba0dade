/** What becomes of the noise that was removed: {@link dev.quell.grain.GiveBack} returns some. */
@NullMarked
package dev.quell.grain;

import org.jspecify.annotations.NullMarked;
