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
  private final Spelling spelling;

  private IdIndex(int rows, Spelling spelling) {
    firstRowOfSameId = new int[rows];
    this.spelling = spelling;
  }

  /** Indexes a column, with or without the "sub-" that BIDS puts before a subject. */
  static IdIndex of(SourceTable grid, int column, boolean prefixIgnored) throws IOException {
    return of(grid, column, new Spelling(prefixIgnored, "", ""));
  }

  static IdIndex of(SourceTable grid, int column, Spelling spelling) throws IOException {
    IdIndex index = new IdIndex(grid.rows(), spelling);
    TextSpool.Cursor texts = grid.texts(column).cursor();
    for (int row = 0; row < grid.rows(); row++) {
      String id = index.spell(texts.next(), spelling.ownSuffix());
      Integer earlier = id.isEmpty() ? null : index.firstRows.putIfAbsent(id, row);
      index.firstRowOfSameId[row] = earlier == null ? row : earlier;
    }
    return index;
  }

  Set<String> ids() {
    return firstRows.keySet();
  }

  /** Returns the first row with an ID from {@link #ids}, of this index or one like it, or -1. */
  int firstRow(String id) {
    return firstRows.getOrDefault(id, -1);
  }

  /** Returns the first row with the ID in a cell, or -1. */
  int firstRowOfCell(String text) {
    return firstRow(spell(text, spelling.otherSuffix()));
  }

  /** Returns the first row with the same ID as this one. */
  int firstRowLike(int row) {
    return firstRowOfSameId[row];
  }

  boolean isPrefixIgnored() {
    return spelling.prefixIgnored();
  }

  /** Returns the ending that is ignored on either side, or "". */
  String suffix() {
    return spelling.ownSuffix() + spelling.otherSuffix();
  }

  private String spell(String text, String suffix) {
    String cut = text.endsWith(suffix) ? text.substring(0, text.length() - suffix.length()) : text;
    boolean prefixed = isPrefixIgnored() && cut.startsWith(BIDS_PREFIX);
    return CellText.composed(prefixed ? cut.substring(BIDS_PREFIX.length()) : cut);
  }

  /**
   * What is taken off the indexed IDs, and off those that are looked up, before they are compared.
   */
  record Spelling(boolean prefixIgnored, String ownSuffix, String otherSuffix) {}
}
