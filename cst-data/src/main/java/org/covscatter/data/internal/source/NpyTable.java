package org.covscatter.data.internal.source;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.io.InputLimits;
import org.covscatter.data.internal.io.TextSpool;
import org.covscatter.data.internal.layout.LayoutHints;
import org.covscatter.data.internal.text.MissingCodes;
import org.covscatter.internal.files.NpyHeader;

/** A NumPy array of one or two axes, read in place. */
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
  private final List<String> names;
  private final List<String> notes;
  private double[] band = new double[0];
  private int bandStart;
  private int bandRows;

  public NpyTable(InputFile input, LayoutHints hints) throws IOException {
    this(input, input.seekableContent(), hints);
  }

  private NpyTable(InputFile input, ByteStore bytes, LayoutHints hints) throws IOException {
    this(input, bytes, NpyHeader.read(bytes.stream(), input.name()), hints, List.of());
  }

  /**
   * Reads an array that was taken out of the input, and lies in {@code bytes} as the header says.
   */
  public NpyTable(
      InputFile input, ByteStore bytes, NpyHeader header, LayoutHints hints, List<String> notes) {
    this.input = input;
    this.bytes = bytes;
    this.header = header;
    this.notes = notes;
    String file = input.name();
    type = BinaryType.ofNumpy(header.type(), file);
    List<Long> shape = header.shape();
    if (shape.isEmpty() || shape.size() > 2) {
      throw InvalidInputException.of(
          "%s has %d axes; expected two, with one sample a row", file, shape.size());
    }
    codes =
        type.kind() == 'f' && type.size() == Float.BYTES ? hints.codes().asFloats() : hints.codes();
    columnByColumn = header.fortranOrder() != hints.transposed();
    long second = shape.size() == 2 ? shape.get(1) : 1;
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
    names = IntStream.range(0, (int) width).mapToObj(column -> "c" + column).toList();
  }

  @Override
  public String file() {
    return input.name();
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public boolean hasHeader() {
    return false;
  }

  @Override
  public boolean isNamed(int column) {
    return false;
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
    codes.blank(destination, count * width());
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
        type.read(bytes, position((long) column * rows + firstRow), values, height);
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
    visitTexts(new int[] {column}, (place, text) -> texts.add(text));
    return texts;
  }

  @Override
  public void visitTexts(int[] columns, TextVisitor visitor) throws IOException {
    double[] values = new double[width()];
    for (int row = 0; row < rows; row++) {
      read(row, 1, values);
      for (int place = 0; place < columns.length; place++) {
        double value = values[columns[place]];
        visitor.accept(
            place, value % 1 == 0 ? new BigDecimal(value).toPlainString() : Double.toString(value));
      }
    }
  }

  @Override
  public void requireNumbers(int column, boolean feature) {}

  @Override
  public String describe(int row, int column) throws IOException {
    double[] values = new double[width()];
    read(row, 1, values);
    return file() + ", row " + (row + 1) + ", column 'c" + column + "': " + values[column];
  }

  @Override
  public List<String> notes(List<Integer> usedColumns) {
    return notes;
  }
}
