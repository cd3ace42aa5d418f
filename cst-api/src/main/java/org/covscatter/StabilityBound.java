package org.covscatter;

/**
 * A bound on how far the features can move, in two versions that both hold.
 *
 * @param paper the published bound, which bounds each node on its own
 * @param sharp the bound that applies the frame to a whole layer at once; never the larger
 */
public record StabilityBound(double paper, double sharp) {}
