package org.covscatter.data.internal.source;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.io.InputLimits;
import org.covscatter.data.internal.io.TextSpool;
import org.covscatter.data.internal.layout.LayoutHints;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.data.internal.text.MissingCodes;
import org.covscatter.data.internal.text.SeriesNames;
import org.covscatter.internal.files.NpyHeader;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/** A NumPy array of up to three axes, read in place. Three are samples, channels and time. */
public final class NpyTable implements SourceTable {
  private static final ColumnProfile MEASUREMENTS = ColumnProfile.ofMeasurements();

  /** In Fortran order each column costs a read, so a wide array is read in bands of up to 64 MB. */
  private static final int BAND_CELLS = 8 << 20;

  private static final int BAND_ROWS = 512;

  private final InputFile input;
  private final ByteStore bytes;
  private final NpyHeader header;
  private final BinaryType type;
  private final MissingCodes codes;
  private final boolean columnByColumn;
  private final int rows;
  private final int channels;
  private final List<String> names;
  private final List<Note> notes;
  private double[] band = new double[0];
  private int bandStart;
  private int bandRows;

  public NpyTable(InputFile input, LayoutHints hints) throws IOException {
    this(input, input.seekableContent(), hints);
  }

  private NpyTable(InputFile input, ByteStore bytes, LayoutHints hints) throws IOException {
    this(input, bytes, NpyHeader.read(bytes.stream(), input.name()), hints, null, List.of());
  }

  /**
   * Reads an array that was taken out of the input, and lies in {@code bytes} as the header says.
   *
   * @param vectorName the name of its only column, or null to number the columns
   */
  public NpyTable(
      InputFile input,
      ByteStore bytes,
      NpyHeader header,
      LayoutHints hints,
      @Nullable String vectorName,
      List<Note> notes) {
    this.input = input;
    this.bytes = bytes;
    this.header = header;

    String file = input.name();
    type = BinaryType.ofNumpy(header.type(), file);
    List<Long> shape = header.shape();
    if (shape.isEmpty() || shape.size() > 3) {
      throw InvalidInputException.of(
          "%s has %d axes; expected two, with one sample a row, or three: samples, channels and time",
          file, shape.size());
    } else if (shape.size() == 3 && hints.transposed()) {
      throw InvalidInputException.of(
          "%s has 3 axes, which %s can't reorder; save it as samples x channels x time",
          file, UserOption.TRANSPOSE);
    }
    codes =
        type.kind() == 'f' && type.size() == Float.BYTES ? hints.codes().asFloats() : hints.codes();
    columnByColumn = header.fortranOrder() != hints.transposed();
    // A product of doubles can't wrap around to a size within the limits.
    long second =
        (long) shape.stream().skip(1).mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
    long height = hints.transposed() ? second : shape.get(0);
    long width = hints.transposed() ? shape.get(0) : second;
    if (height > InputLimits.ROWS || width > InputLimits.COLUMNS || width == 0) {
      throw InvalidInputException.of(
          "%s is %,d x %,d; the limits are %,d rows, and 1 to %,d columns",
          file, height, width, InputLimits.ROWS, InputLimits.COLUMNS);
    }
    long expected = header.length() + height * width * type.size();
    if (bytes.size() != expected) {
      throw InvalidInputException.of(
          "%s is %s: %,d x %,d values need %,d bytes, but it has %,d",
          file,
          bytes.size() < expected ? "cut off" : "damaged, or holds several arrays",
          height,
          width,
          expected,
          bytes.size());
    }
    rows = (int) height;
    channels = holdsSeries() ? shape.get(1).intValue() : 1;
    if (holdsSeries()) {
      names = SeriesNames.of(channels, (int) width / channels);
      Note note =
          Note.of(
              ReadNote.SERIES_AXES,
              "read the axes of %s as %s, %s and %s",
              file,
              Text.count(rows, "sample"),
              Text.count(channels, "channel"),
              Text.count(width / channels, "time"));
      this.notes = Stream.concat(notes.stream(), Stream.of(note)).toList();
    } else {
      names =
          vectorName != null
              ? List.of(vectorName)
              : IntStream.range(0, (int) width).mapToObj(column -> "c" + column).toList();
      this.notes = notes;
    }
  }

  @Override
  public boolean holdsSeries() {
    return header.shape().size() == 3;
  }

  @Override
  public String fileName() {
    return input.name();
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public boolean hasHeader() {
    return holdsSeries();
  }

  @Override
  public boolean isNamed(int column) {
    return holdsSeries();
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public ColumnProfile profile(int column) {
    return MEASUREMENTS;
  }

  @Override
  public void read(int firstRow, int count, double[] destination) throws IOException {
    if (columnByColumn) {
      readAcross(firstRow, count, destination);
    } else {
      type.read(bytes, position((long) firstRow * width()), destination, count * width());
    }
    codes.replaceWithNaN(destination, count * width());
  }

  private synchronized void readAcross(int firstRow, int count, double[] destination)
      throws IOException {
    int width = width();
    if (firstRow < bandStart || firstRow + count > bandStart + bandRows) {
      int height =
          Math.min(rows - firstRow, Math.max(count, Math.min(BAND_ROWS, BAND_CELLS / width)));
      bandRows = 0;
      band = band.length < height * width ? new double[height * width] : band;
      double[] values = new double[height];
      for (int column = 0; column < width; column++) {
        // In Fortran order, the channel varies faster than the time.
        int length = width / channels;
        long stored = (long) (column % length) * channels + column / length;
        type.read(bytes, position(stored * rows + firstRow), values, height);
        for (int row = 0; row < height; row++) {
          band[row * width + column] = values[row];
        }
      }
      bandStart = firstRow;
      bandRows = height;
    }
    System.arraycopy(band, (firstRow - bandStart) * width, destination, 0, count * width);
  }

  private long position(long cell) {
    return header.length() + cell * type.size();
  }

  @Override
  public List<String> sample(int column) {
    return List.of();
  }

  @Override
  public TextSpool texts(int column) throws IOException {
    TextSpool texts = new TextSpool(input.newSpool());
    visitTexts(new int[] {column}, (index, text) -> texts.add(text));
    return texts;
  }

  @Override
  public void visitTexts(int[] columns, TextVisitor visitor) throws IOException {
    double[] values = new double[width()];
    for (int row = 0; row < rows; row++) {
      read(row, 1, values);
      for (int index = 0; index < columns.length; index++) {
        double value = values[columns[index]];
        visitor.accept(
            index, value % 1 == 0 ? new BigDecimal(value).toPlainString() : Double.toString(value));
      }
    }
  }

  @Override
  public void requireNumbers(int column, boolean feature) {}

  @Override
  public String describe(int row, int column) throws IOException {
    double[] values = new double[width()];
    read(row, 1, values);
    return fileName()
        + ", row "
        + (row + 1)
        + ", column "
        + Text.quote(names.get(column))
        + ": "
        + values[column];
  }

  @Override
  public List<Note> notes(List<Integer> usedColumns) {
    return notes;
  }
}
