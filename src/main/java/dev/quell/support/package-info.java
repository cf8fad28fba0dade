/** What every layer needs: errors, the worker pool and the choice of kernels. */
@NullMarked
package dev.quell.support;

import org.jspecify.annotations.NullMarked;
