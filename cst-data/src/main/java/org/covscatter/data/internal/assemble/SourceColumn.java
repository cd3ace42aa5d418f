package org.covscatter.data.internal.assemble;

import java.io.IOException;
import java.util.function.Predicate;
import org.covscatter.data.internal.source.ColumnProfile;
import org.covscatter.data.internal.source.SourceTable;

/** One column of an input file, at {@code index} among that file's columns. */
public record SourceColumn(JoinedFile file, int index) {
  SourceTable table() {
    return file.table();
  }

  public String name() {
    return table().names().get(index);
  }

  boolean isNamedLike(Predicate<String> test) {
    return table().isNamed(index) && test.test(name());
  }

  boolean isDeclaredTarget() {
    return index == table().declaredTarget();
  }

  ColumnProfile profile() {
    return table().profile(index);
  }

  /** Names the cell that belongs to a row of the first file. */
  String describe(int firstFileRow) throws IOException {
    return table().describe(file.row(firstFileRow), index);
  }
}
