package org.covscatter.data.internal.survey;

/**
 * Cells of one column that don't belong with the rest.
 *
 * @param code whether they all hold {@code value} as a code for a missing one. Otherwise they are
 *     just far away
 */
public record SuspectCells(int column, boolean code, double value, int cells, int firstRow) {}
