package org.covscatter;

/**
 * How far apart two banks of J filters are, as in {@link Comparison#distance}. Hⱼ and Ĥⱼ are the
 * two banks' filter matrices of scale j.
 *
 * @param largest Δ = maxⱼ ‖Hⱼ − Ĥⱼ‖₂, the largest spectral norm of a difference between matching
 *     filters
 * @param stacked D, the spectral norm of all the differences Hⱼ − Ĥⱼ stacked into one matrix; Δ ≤ D
 *     ≤ Δ√J
 */
public record FilterDistance(double largest, double stacked) {}
