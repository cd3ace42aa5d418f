package org.covscatter.blas.internal;

import java.util.ArrayList;
import java.util.List;
import org.covscatter.blas.internal.openblas.OpenBlas;
import org.jspecify.annotations.Nullable;

/**
 * Native memory that is kept between calls, up to 64 MiB in all. A large block that malloc gets
 * afresh is paged in at first touch, which can take longer than the products computed in it.
 */
final class BlockPool {
  private static final long MOST_KEPT = 64L << 20;

  /** malloc reuses smaller blocks by itself. */
  private static final long SMALLEST_KEPT = 128L << 10;

  /**
   * A request from this size on may take a much larger block, rather than have a new one paged in.
   */
  private static final long LARGE = 4L << 20;

  /** The idle blocks, longest idle first. */
  private static final List<Block> IDLE = new ArrayList<>();

  private static long idleBytes;

  /** What the open {@link Reserve}s allow beyond the usual. */
  private static volatile long reserved;

  record Block(long address, long bytes) {}

  private BlockPool() {}

  /** Returns at least so many bytes, with arbitrary content. */
  static Block take(long bytes) {
    Block idle = bytes < SMALLEST_KEPT ? null : takeIdle(bytes);
    if (idle != null) {
      return idle;
    }
    long address = OpenBlas.get().malloc(bytes);
    if (address == 0) {
      throw new OutOfMemoryError("can't allocate " + (bytes >> 20) + " MB of native memory");
    }
    return new Block(address, bytes);
  }

  static void give(Block block) {
    if (block.bytes() < SMALLEST_KEPT || block.bytes() > MOST_KEPT / 2 + reserved) {
      OpenBlas.get().free(block.address());
    } else {
      keep(block);
    }
  }

  private static synchronized @Nullable Block takeIdle(long bytes) {
    Block best = null;
    for (Block block : IDLE) {
      if (block.bytes() >= bytes
          && block.bytes() <= (bytes < LARGE ? 2 : 16) * bytes
          && (best == null || block.bytes() <= best.bytes())) {
        best = block;
      }
    }
    if (best != null) {
      IDLE.remove(best);
      idleBytes -= best.bytes();
    }
    return best;
  }

  private static synchronized void keep(Block block) {
    IDLE.add(block);
    idleBytes += block.bytes();
    reserve(0);
  }

  /** Changes the allowance, and frees what no longer fits it. */
  static synchronized void reserve(long bytes) {
    reserved += bytes;
    while (idleBytes > MOST_KEPT + reserved) {
      Block oldest = IDLE.remove(0);
      idleBytes -= oldest.bytes();
      OpenBlas.get().free(oldest.address());
    }
  }
}
