/**
 * Cleans a long file in segments that outlive a killed process. Start at {@code SegmentedFile}.
 * {@code SegmentPlanner} chooses the seams, {@code SegmentRun} cleans what lies between two, and a
 * {@code WorkFolder} keeps the results.
 */
@NullMarked
package dev.quell.job.segment;

import org.jspecify.annotations.NullMarked;
