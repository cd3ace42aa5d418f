package org.covscatter.data.internal.assemble;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.covscatter.data.internal.io.TextSpool;
import org.covscatter.data.internal.source.SourceTable;
import org.covscatter.internal.words.CellText;

/**
 * The rows that each ID of a column is in. A row with an empty ID is left out, and so joins
 * nothing.
 */
final class IdIndex {
  private static final String BIDS_PREFIX = "sub-";

  private final Map<String, Integer> firstRows = new HashMap<>();
  private final int[] firstRowOfSameId;
  private final Normalisation normalisation;

  private IdIndex(int rows, Normalisation normalisation) {
    firstRowOfSameId = new int[rows];
    this.normalisation = normalisation;
  }

  /** Indexes a column, with or without the "sub-" that BIDS puts before a subject. */
  static IdIndex of(SourceTable table, int column, boolean prefixIgnored) throws IOException {
    return of(table, column, new Normalisation(prefixIgnored, "", ""));
  }

  static IdIndex of(SourceTable table, int column, Normalisation normalisation) throws IOException {
    IdIndex index = new IdIndex(table.rows(), normalisation);
    TextSpool.Cursor texts = table.texts(column).cursor();
    for (int row = 0; row < table.rows(); row++) {
      String id = index.normalise(texts.next(), normalisation.indexedSuffix());
      Integer earlier = id.isEmpty() ? null : index.firstRows.putIfAbsent(id, row);
      index.firstRowOfSameId[row] = earlier == null ? row : earlier;
    }
    return index;
  }

  Set<String> ids() {
    return firstRows.keySet();
  }

  /**
   * Returns the first row with an ID that is already normalised, as those of {@link #ids} are, or
   * -1.
   */
  int firstRow(String id) {
    return firstRows.getOrDefault(id, -1);
  }

  /** Returns the first row with the ID in a cell, or -1. */
  int firstRowOfCell(String text) {
    return firstRow(normalise(text, normalisation.lookupSuffix()));
  }

  /** Returns the first row with the same ID as this one. */
  int firstRowWithSameId(int row) {
    return firstRowOfSameId[row];
  }

  boolean isPrefixIgnored() {
    return normalisation.prefixIgnored();
  }

  /** Returns the ending that is ignored on either side, or "". */
  String suffix() {
    return normalisation.indexedSuffix() + normalisation.lookupSuffix();
  }

  private String normalise(String text, String suffix) {
    String withoutSuffix =
        text.endsWith(suffix) ? text.substring(0, text.length() - suffix.length()) : text;
    boolean prefixed = isPrefixIgnored() && withoutSuffix.startsWith(BIDS_PREFIX);
    return CellText.composed(
        prefixed ? withoutSuffix.substring(BIDS_PREFIX.length()) : withoutSuffix);
  }

  /**
   * What is taken off the indexed IDs, and off those that are looked up, before they are compared.
   */
  record Normalisation(boolean prefixIgnored, String indexedSuffix, String lookupSuffix) {}
}
