package org.covscatter.data.internal.array;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Collectors;
import org.covscatter.data.internal.array.MatStream.Origin;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.internal.files.NpyHeader;
import org.covscatter.internal.words.Text;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;

/**
 * Decodes one numeric array of a MAT-file, dense or sparse, into a spool, column by column.
 *
 * @param start where the array's content starts in its origin's stream
 * @param length the bytes of that content
 */
record MatValues(
    String file,
    String name,
    List<Long> shape,
    Origin origin,
    long start,
    int length,
    Stored stored)
    implements Variable.Values {
  private static final int UINT64 = 13;

  /** The library's own buffers are native, and so outside the limit on the heap. */
  private static final BufferAllocator HEAP =
      new BufferAllocator() {
        @Override
        public ByteBuffer allocate(int bytes) {
          return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
      };

  @Override
  public NpyHeader copyTo(ByteStore spool) throws IOException {
    long rows = shape.get(0);
    String axes = shape.stream().map(String::valueOf).collect(Collectors.joining(" x "));
    String subject = Text.format("%s: %s (%s)", file, Text.quote(name), axes);
    double size = shape.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
    ArrayLimits.requireSize(subject + " as doubles takes", size * Double.BYTES);
    long cells = (long) size;
    ArrayLimits.requireHeap(subject, length);
    Matrix matrix = decode(singleArrayFile());
    // Singles stay singles, so that a code for missing values is rounded as they were.
    CellWriter out = new CellWriter(spool, matrix.getType() == MatlabType.Single);
    try {
      if (matrix instanceof Sparse sparse) {
        sparse.forEach(
            (row, column, value, imaginary) -> {
              long cell = column * rows + row;
              if (row < 0 || row >= rows || cell < out.count() || cell >= cells) {
                throw new IllegalStateException("an index is out of range or out of order");
              }
              out.padTo(cell);
              out.add(value);
            });
        out.padTo(cells);
      } else {
        for (int cell = 0; cell < cells; cell++) {
          double value = matrix.getDouble(cell);
          out.add(stored.type() == UINT64 && value < 0 ? value + 0x1p64 : value);
        }
      }
      out.flush();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    } catch (RuntimeException e) {
      throw MatDirectory.damaged(file, "the indices of " + Text.quote(name) + " are wrong", e);
    }
    return new NpyHeader(out.type(), true, shape, 0);
  }

  /** Returns a MAT-file that holds only this array. */
  private byte[] singleArrayFile() throws IOException {
    int content = MatDirectory.HEADER_BYTES + MatStream.TAG_BYTES;
    byte[] singleArrayFile = new byte[content + length];
    // Keep only the header's version and byte order, since its other fields hold offsets
    // into the original file.
    int version = MatDirectory.HEADER_BYTES - Integer.BYTES;
    origin.bytes().read(version, singleArrayFile, version, Integer.BYTES);
    ByteBuffer.wrap(singleArrayFile)
        .order(origin.order())
        .put("MATLAB 5.0 MAT-file".getBytes(US_ASCII))
        .position(MatDirectory.HEADER_BYTES)
        .putInt(MatDirectory.MATRIX)
        .putInt(length);
    try (MatStream in = new MatStream(origin)) {
      in.skipTo(start);
      in.fill(singleArrayFile, content);
    }
    ByteBuffer words = ByteBuffer.wrap(singleArrayFile).order(origin.order());
    int tag = content + (int) (stored.tagAt() - start);
    words.putInt(tag, (words.getInt(tag) & 0xffff0000) | stored.type());
    // MATLAB may declare room for more sparse entries than it writes, which the library refuses.
    words.putInt(content + MatStream.TAG_BYTES + Integer.BYTES, stored.rowIndices());
    return singleArrayFile;
  }

  private Matrix decode(byte[] singleArrayFile) {
    try (Source source = Sources.wrap(singleArrayFile)) {
      return (Matrix)
          Mat5.newReader(source)
              .setBufferAllocator(HEAP)
              .readMat()
              .getEntries()
              .iterator()
              .next()
              .getValue();
    } catch (IOException | RuntimeException e) {
      throw MatDirectory.damaged(file, Text.quote(name) + " can't be decoded", e);
    }
  }

  /**
   * The true type of the element that holds the values, the position of its tag, and a sparse
   * array's number of row indices.
   */
  record Stored(int type, long tagAt, int rowIndices) {}
}
