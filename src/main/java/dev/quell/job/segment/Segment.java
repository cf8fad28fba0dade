package dev.quell.job.segment;

import java.io.Serializable;

/**
 * A stretch of a file. Each time lies between two frames, or is infinite at an end of the range.
 *
 * @param surveyFrom where the noise estimate starts
 * @param warmFrom where the denoiser starts
 * @param from where its results begin to be kept
 * @param to where the next segment's do
 * @param referenceFrom where the clean copy has the same frames, if there is one
 * @param frames how many frames the packets promise
 */
public record Segment(
    int number,
    double surveyFrom,
    double warmFrom,
    double from,
    double to,
    double referenceFrom,
    long frames)
    implements Serializable {}
