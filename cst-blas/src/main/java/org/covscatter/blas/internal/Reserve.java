package org.covscatter.blas.internal;

/**
 * Keeps more scratch memory between calls until it is closed, for a long run that reuses large
 * blocks.
 */
public final class Reserve implements AutoCloseable {
  private final long bytes;

  private Reserve(long bytes) {
    this.bytes = bytes;
  }

  /** Opens a reserve. It takes memory only as blocks are used and given back. */
  public static Reserve of(long bytes) {
    BlockPool.reserve(bytes);
    return new Reserve(bytes);
  }

  @Override
  public void close() {
    BlockPool.reserve(-bytes);
  }
}
