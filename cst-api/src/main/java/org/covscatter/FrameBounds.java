package org.covscatter;

/**
 * The least and the most by which a bank of filters Hⱼ scales a signal: constants A and B with
 * A²‖x‖² ≤ Σⱼ‖Hⱼx‖² ≤ B²‖x‖² for every signal x. The bank is a <i>frame</i> if A is above 0, and a
 * <i>tight</i> frame if also A = B. {@link FittedCst#frameBounds} returns a model's bounds.
 *
 * @param lower A; where it is 0, the bank loses some signal entirely
 * @param upper B, the most by which one layer can amplify
 */
public record FrameBounds(double lower, double upper) {}
