package org.covscatter.data.internal.assemble;

import java.io.IOException;
import java.util.function.Predicate;
import org.covscatter.data.internal.source.ColumnProfile;
import org.covscatter.data.internal.source.SourceTable;

/**
 * One column of an input file: {@code part} is the file, and {@code index} the column's place in
 * it.
 */
public record SourceColumn(JoinedFile part, int index) {
  SourceTable grid() {
    return part.grid();
  }

  public String name() {
    return grid().names().get(index);
  }

  boolean isNamedLike(Predicate<String> test) {
    return grid().isNamed(index) && test.test(name());
  }

  boolean isDeclaredTarget() {
    return index == grid().declaredTarget();
  }

  ColumnProfile profile() {
    return grid().profile(index);
  }

  /** Names the cell that belongs to a row of the first file. */
  String describe(int firstFileRow) throws IOException {
    return grid().describe(part.row(firstFileRow), index);
  }
}
