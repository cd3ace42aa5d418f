package org.covscatter.data.internal.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.data.internal.io.InputLimits;
import org.covscatter.data.internal.io.TextSpool;
import org.covscatter.internal.words.Text;

/** Files with the same columns, one under another. The columns are in the first file's order. */
public final class StackedTable implements SourceTable {
  private final List<Part> parts = new ArrayList<>();
  private final SourceTable first;
  private final List<ColumnProfile> profiles;
  private final Supplier<ByteStore> spools;
  private int rows;

  /** Starts a stack with one file. {@code spools} gives temporary stores for its texts. */
  public StackedTable(SourceTable first, Supplier<ByteStore> spools) {
    this.first = first;
    this.spools = spools;
    profiles = Stream.generate(ColumnProfile::new).limit(first.width()).toList();
    add(first, IntStream.range(0, first.width()).toArray());
  }

  /**
   * Puts a file at the bottom. {@code sourceColumns} has the file's index of each column of the
   * stack.
   */
  public void add(SourceTable table, int[] sourceColumns) {
    if ((long) rows + table.rows() > InputLimits.ROWS) {
      throw InvalidInputException.of("the stacked files have more than %,d rows", InputLimits.ROWS);
    }
    for (int column = 0; column < sourceColumns.length; column++) {
      profiles.get(column).append(table.profile(sourceColumns[column]), rows);
    }
    parts.add(new Part(table, sourceColumns, rows));
    rows += table.rows();
  }

  @Override
  public String fileName() {
    return parts.size() > 3
        ? first.fileName() + " + " + Text.count(parts.size() - 1, "more file")
        : parts.stream().map(part -> part.table().fileName()).collect(Collectors.joining(" + "));
  }

  @Override
  public List<String> names() {
    return first.names();
  }

  @Override
  public String writtenName(int column) {
    return first.writtenName(column);
  }

  @Override
  public boolean hasHeader() {
    return first.hasHeader();
  }

  @Override
  public boolean holdsSeries() {
    return first.holdsSeries();
  }

  @Override
  public boolean isNamed(int column) {
    return first.isNamed(column);
  }

  @Override
  public boolean declaresWords(int column) {
    return first.declaresWords(column);
  }

  @Override
  public List<String> excludedSamples() {
    return parts.stream().flatMap(part -> part.table().excludedSamples().stream()).toList();
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public ColumnProfile profile(int column) {
    return profiles.get(column);
  }

  @Override
  public void read(int firstRow, int count, double[] destination) throws IOException {
    int width = width();
    for (int done = 0; done < count; ) {
      Part part = partOf(firstRow + done);
      int from = firstRow + done - part.start();
      int step = Math.min(count - done, part.table().rows() - from);
      double[] block = new double[step * width];
      part.table().read(from, step, block);
      for (int row = 0; row < step; row++) {
        for (int column = 0; column < width; column++) {
          destination[(done + row) * width + column] =
              block[row * width + part.sourceColumns()[column]];
        }
      }
      done += step;
    }
  }

  private Part partOf(int row) {
    int low = 0;
    for (int high = parts.size(); high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (parts.get(middle).start() <= row) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return parts.get(low);
  }

  @Override
  public List<String> sample(int column) {
    return parts.stream()
        .flatMap(part -> part.table().sample(part.sourceColumns()[column]).stream())
        .limit(100)
        .toList();
  }

  @Override
  public TextSpool texts(int column) throws IOException {
    TextSpool all = new TextSpool(spools.get());
    for (Part part : parts) {
      TextSpool.Cursor texts = part.table().texts(part.sourceColumns()[column]).cursor();
      for (int row = 0; row < part.table().rows(); row++) {
        all.add(texts.next());
      }
    }
    return all;
  }

  @Override
  public void visitTexts(int[] columns, TextVisitor visitor) throws IOException {
    for (Part part : parts) {
      part.table()
          .visitTexts(
              Arrays.stream(columns).map(column -> part.sourceColumns()[column]).toArray(),
              visitor);
    }
  }

  @Override
  public void requireNumbers(int column, boolean feature) throws IOException {
    for (Part part : parts) {
      part.table().requireNumbers(part.sourceColumns()[column], feature);
    }
  }

  @Override
  public String describe(int row, int column) throws IOException {
    Part part = partOf(row);
    return part.table().describe(row - part.start(), part.sourceColumns()[column]);
  }

  @Override
  public List<Note> notes(List<Integer> usedColumns) {
    List<Note> notes = new ArrayList<>();
    for (Part part : parts) {
      notes.addAll(
          part.table()
              .notes(usedColumns.stream().map(column -> part.sourceColumns()[column]).toList()));
    }
    return notes.stream().distinct().limit(5).toList();
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Part(SourceTable table, int[] sourceColumns, int start) {}
}
