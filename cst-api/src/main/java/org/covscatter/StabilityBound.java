package org.covscatter;

/**
 * A bound on how far the features can move, in two versions that both hold. {@link Certificates}
 * and {@link Comparison} give the formulas.
 *
 * @param paper the published bound, which bounds each node on its own
 * @param sharp a bound that applies the frame bound to a whole layer at once; it is never above the
 *     paper's
 */
public record StabilityBound(double paper, double sharp) {}
