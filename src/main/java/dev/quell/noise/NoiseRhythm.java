package dev.quell.noise;

/**
 * How noise behaves from frame to frame.
 *
 * @param frozenShare the share of measurements in which much of the noise was carried over from an
 *     earlier frame
 * @param pulses how often the flat parts changed all at once between two quiet frames, as they do
 *     on a codec's key frame
 */
public record NoiseRhythm(double frozenShare, int pulses) {}
