package org.covscatter.data.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.io.InputLimits;
import org.covscatter.internal.words.Text;

/**
 * The {@code .ts} format of the UCR and UEA archives, as a header and then a row for each sample:
 * its channels end to end, and its label last.
 *
 * @param lines the lines of data to read; the metadata is always read
 * @param length the number of values in each channel
 */
record TsRows(InputFile input, LineRange lines, TsMetadata metadata, int channels, int length)
    implements TextRows {
  /** Reads the metadata, and takes any size that it doesn't declare from the first sample. */
  static TsRows open(InputFile input, LineRange lines) throws IOException {
    try (BufferedReader text = TsMetadata.open(input)) {
      TsMetadata metadata = TsMetadata.read(input.name(), text);
      long number = metadata.dataLine() + 1;
      for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
        if (isSample(line, number, lines)) {
          String[] series = series(input, metadata, line, number);
          int channels = metadata.channels() > 0 ? metadata.channels() : series.length;
          int length = metadata.length() > 0 ? metadata.length() : values(series[0]);
          TsRows rows = new TsRows(input, lines, metadata, channels, length);
          rows.split(line, number, new Cells());
          return rows;
        }
      }
    }
    throw InvalidInputException.of("%s has no rows of data", input.name());
  }

  private static boolean isSample(String line, long number, LineRange lines) {
    return number >= lines.first() && number <= lines.last() && !TsMetadata.isComment(line.strip());
  }

  /** Returns the text of each channel on a line. */
  private static String[] series(InputFile input, TsMetadata metadata, String line, long number) {
    int end = metadata.hasLabels() ? line.lastIndexOf(':') : line.length();
    if (line.stripLeading().startsWith("(")) {
      throw TsMetadata.timeStamps(input.name());
    } else if (end < 0) {
      throw InvalidInputException.of(
          "%s, line %d has no ':' before a label, though the file declares labels; is it cut off?",
          input.name(), number);
    }
    String values = line.substring(0, end).strip();
    boolean closed = !metadata.hasLabels() && values.endsWith(":");
    return values.substring(0, values.length() - (closed ? 1 : 0)).split(":", -1);
  }

  private static int values(String channel) {
    int count = 1;
    for (int at = channel.indexOf(','); at >= 0; at = channel.indexOf(',', at + 1)) {
      count++;
    }
    return count;
  }

  @Override
  public void visit(Visitor visitor) throws IOException {
    Cells cells = new Cells();
    cells.clear(metadata.dataLine());
    SeriesNames.of(channels, length).forEach(cells::add);
    if (metadata.hasLabels()) {
      cells.add(SeriesNames.TARGET);
    }
    if (!visitor.accept(cells)) {
      return;
    }
    try (BufferedReader text = TsMetadata.open(input)) {
      long number = 1;
      for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
        if (number > metadata.dataLine() && isSample(line, number, lines)) {
          split(line, number, cells);
          if (!visitor.accept(cells)) {
            return;
          }
        }
      }
    }
  }

  private void split(String line, long number, Cells cells) {
    String[] series = series(input, metadata, line, number);
    requireShape(series, number);
    cells.clear(number);
    for (String channel : series) {
      char[] chars = channel.toCharArray();
      for (int from = 0, to = 0; to <= chars.length; to++) {
        if (to == chars.length || chars[to] == ',') {
          cells.add(chars, from, to - from, true);
          from = to + 1;
        }
      }
    }
    if (metadata.hasLabels()) {
      String label = TsMetadata.withPlainSpaces(line.substring(line.lastIndexOf(':') + 1));
      if (label.contains(",") && !metadata.classes().contains(label)) {
        throw refuse(number, "it ends in a series, and not in a label; is it cut off?");
      } else if (!metadata.allows(label)) {
        throw refuse(number, "@classLabel doesn't list the class " + Text.quote(label));
      }
      cells.add(label);
    }
  }

  private void requireShape(String[] series, long number) {
    if (series.length != channels) {
      throw refuse(
          number,
          Text.format(
              "it has %s%s, but %s %,d",
              Text.count(series.length, "channel"),
              metadata.hasLabels() ? " before its label" : "",
              metadata.channels() > 0 ? "the file declares" : "the first sample has",
              channels));
    }
    for (String channel : series) {
      if (values(channel) != length) {
        throw refuse(
            number,
            Text.format(
                "a series has %s, but %s %,d; series of unequal length are not read, so pad, cut or resample them to one length",
                Text.count(values(channel), "value"),
                metadata.length() > 0 ? "@seriesLength is" : "the first has",
                length));
      }
    }
    if ((long) channels * length >= InputLimits.COLUMNS) {
      throw refuse(number, "wider than the limit of " + Text.count(InputLimits.COLUMNS, "column"));
    }
  }

  private InvalidInputException refuse(long line, String cause) {
    return InvalidInputException.of("%s, line %d: %s", input.name(), line, cause);
  }

  @Override
  public boolean declaresHeader() {
    return true;
  }

  @Override
  public boolean declaresWords(int column) {
    return metadata.hasClasses() && column == channels * length;
  }

  @Override
  public boolean holdsSeries() {
    return true;
  }

  @Override
  public char separator() {
    return ',';
  }

  @Override
  public List<Note> notes() {
    return TextFormats.encodingNotes(input);
  }
}
