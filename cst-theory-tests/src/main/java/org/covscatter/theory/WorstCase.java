package org.covscatter.theory;

/**
 * The case that came closest to a claim's bound, among the cases whose trees have one depth. {@link
 * Findings#worstCases} returns them.
 *
 * @param layers the layers left after pruning, the input included; 0 if the claim is no bound on a
 *     tree
 * @param measurement its worst measurement
 * @param replay the case as one line of JSON, for {@link Verifier#replay}
 */
public record WorstCase(int layers, Measurement measurement, String replay) {}
