package org.covscatter.data.internal.io;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;

/**
 * The first bytes of a spool, which is a temporary {@link ByteStore}. They stay on the heap while
 * all spools together use only a small share of it, and the store puts the rest in a file.
 */
final class MemoryPages {
  /**
   * A page and its array header fill whole regions of the G1 collector, which then never copies it.
   */
  private static final int PAGE = (4 << 20) - 64;

  /** The pages that any spool may have, so that a small one never needs a file. */
  private static final int OWN_PAGES = 4;

  /** The further pages that all spools share: an eighth of the heap, and at most 288 MiB. */
  private static final Semaphore SHARED_PAGES =
      new Semaphore((int) (Math.min(Runtime.getRuntime().maxMemory() / 8, 288L << 20) / PAGE));

  private final List<byte[]> pages = new ArrayList<>();
  private long size;

  long size() {
    return size;
  }

  /** Appends as many of the bytes as there is room for, and returns that number. */
  int append(byte[] source, int length) {
    int done = 0;
    while (done < length) {
      int index = (int) (size / PAGE);
      int at = (int) (size % PAGE);
      int step = Math.min(length - done, PAGE - at);
      if (index == pages.size()) {
        if (index >= OWN_PAGES && !SHARED_PAGES.tryAcquire()) {
          break;
        }
        pages.add(new byte[index == 0 ? step : PAGE]);
      } else if (at + step > pages.get(index).length) {
        pages.set(index, Arrays.copyOf(pages.get(index), Math.min(PAGE, 2 * (at + step))));
      }
      System.arraycopy(source, done, pages.get(index), at, step);
      done += step;
      size += step;
    }
    return done;
  }

  /** Copies those of the wanted bytes that are here, and returns their number. */
  int read(long position, byte[] destination, int offset, int length) throws IOException {
    int done = 0;
    while (done < length && position + done < size) {
      if (pages.isEmpty()) {
        throw new ClosedChannelException();
      }
      int at = (int) ((position + done) % PAGE);
      int step = (int) Math.min(Math.min(length - done, PAGE - at), size - position - done);
      System.arraycopy(
          pages.get((int) ((position + done) / PAGE)), at, destination, offset + done, step);
      done += step;
    }
    return done;
  }

  /** Gives back its shared pages, if it has any. It can't be read after giving them back. */
  void release() {
    if (pages.size() > OWN_PAGES) {
      SHARED_PAGES.release(pages.size() - OWN_PAGES);
      pages.clear();
    }
  }
}
