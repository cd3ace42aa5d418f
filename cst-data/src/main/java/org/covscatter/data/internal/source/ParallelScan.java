package org.covscatter.data.internal.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.io.InputLimits;
import org.covscatter.data.internal.io.LineBlocks;
import org.covscatter.data.internal.io.TextSpool;
import org.covscatter.internal.threads.Workers;

/**
 * Parses plain delimited text on several cores, block by block, and stores the blocks in the file's
 * order.
 */
final class ParallelScan {
  /**
   * Each block has a profile for each column, which with more columns costs more than the parse.
   */
  static final int MAX_COLUMNS = 10_000;

  private static final int BLOCK_BYTES = 1 << 19;
  private static final int BLOCK_BYTES_FOR_A_COLUMN = 512;

  /** Past this, the workers only wait for the one that reads. */
  private static final int MAX_WORKERS = 8;

  private final ByteStore numbers;
  private final TextSpool ids;
  private final List<ColumnProfile> profiles;

  /**
   * Completes once the latest block is stored. Its value is whether every block so far was plain.
   */
  private CompletableFuture<Boolean> lastStored = CompletableFuture.completedFuture(true);

  private int rows;

  ParallelScan(int width, ByteStore numbers, TextSpool ids) {
    this.numbers = numbers;
    this.ids = ids;
    profiles = Stream.generate(ColumnProfile::new).limit(width).toList();
  }

  /**
   * Reads from a line to the end. Returns false, with the stores partly filled, at a line that is
   * not plain.
   */
  boolean read(InputFile input, long firstLine, Supplier<PlainBlock> parsers, int threads)
      throws IOException {
    try (LineBlocks blocks = new LineBlocks(input.content())) {
      if (!blocks.skipLines(firstLine - 1)) {
        return false;
      }
      Workers.run(Math.min(threads, MAX_WORKERS), worker -> work(blocks, parsers.get()));
      return lastStored.join();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  int rows() {
    return rows;
  }

  List<ColumnProfile> profiles() {
    return profiles;
  }

  private void work(LineBlocks blocks, PlainBlock parser) {
    byte[] bytes = new byte[Math.max(BLOCK_BYTES, BLOCK_BYTES_FOR_A_COLUMN * profiles.size())];
    for (boolean more = true; more; ) {
      CompletableFuture<Boolean> stored = new CompletableFuture<>();
      try {
        CompletableFuture<Boolean> earlier;
        int length;
        synchronized (this) {
          earlier = lastStored;
          lastStored = stored;
          length = blocks.next(bytes);
        }
        boolean plain =
            length >= 0
                && parser.parse(bytes, length)
                && earlier.join()
                && parser.rows() <= InputLimits.ROWS - rows;
        if (plain) {
          parser.appendTo(numbers, ids, profiles, rows);
          rows += parser.rows();
        }
        stored.complete(plain);
        more = plain && length > 0;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } finally {
        stored.complete(false); // This stops the other workers after a failure.
      }
    }
  }
}
