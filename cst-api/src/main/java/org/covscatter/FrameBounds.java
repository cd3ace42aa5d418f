package org.covscatter;

/**
 * Constants with A²‖x‖² ≤ Σⱼ‖Hⱼx‖² ≤ B²‖x‖² for every signal x.
 *
 * @param lower A; where it is 0, the bank loses some signal entirely
 * @param upper B, the most by which one layer can amplify
 */
public record FrameBounds(double lower, double upper) {}
