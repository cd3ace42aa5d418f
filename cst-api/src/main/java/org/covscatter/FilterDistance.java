package org.covscatter;

/**
 * How far apart two banks of filters are.
 *
 * @param largest Δ = maxⱼ ‖Hⱼ − Ĥⱼ‖₂
 * @param stacked D, the spectral norm of all the Hⱼ − Ĥⱼ stacked; Δ ≤ D ≤ Δ√J
 */
public record FilterDistance(double largest, double stacked) {}
