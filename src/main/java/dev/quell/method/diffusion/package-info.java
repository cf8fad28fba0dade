/** Chen, MacLachlan and Kilmer's implicit diffusion, and total variation. */
@NullMarked
package dev.quell.method.diffusion;

import org.jspecify.annotations.NullMarked;
