/** Wang, Wu and Deng's selective averaging. */
@NullMarked
package dev.quell.method.selective;

import org.jspecify.annotations.NullMarked;
