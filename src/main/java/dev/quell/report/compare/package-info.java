/** Runs denoisers side by side on an excerpt, and reports them as a table and a page. */
@NullMarked
package dev.quell.report.compare;

import org.jspecify.annotations.NullMarked;
