package org.covscatter.internal.threads;

import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Ends long work when the thread that asked for it is interrupted, on whichever threads it runs.
 * The caller gets a {@link CancellationException}, and stays interrupted.
 */
public final class Interruption {
  /**
   * Work that is nearly done may finish, so that a short call succeeds on an interrupted thread
   * too.
   */
  private static final long GRACE_NANOS = 100_000_000;

  /** Interrupted threads that wait for their workers. Waiting clears a thread's own flag. */
  private static final Set<Thread> WAITING = ConcurrentHashMap.newKeySet();

  private final Thread caller = Thread.currentThread();
  private volatile @Nullable Long firstSeen;

  /** Throws if the thread that created this has been interrupted for a moment. */
  public void check() {
    if (caller.isInterrupted() || WAITING.contains(caller)) {
      Long since = firstSeen;
      if (since == null) {
        firstSeen = System.nanoTime();
      } else if (System.nanoTime() - since > GRACE_NANOS) {
        throw cancelled();
      }
    }
  }

  /** Waits for so many permits even if interrupted, while {@link #check} still sees that. */
  static void await(Semaphore permits, int count) {
    try {
      permits.acquire(count);
    } catch (InterruptedException e) {
      WAITING.add(Thread.currentThread());
      permits.acquireUninterruptibly(count);
      Thread.currentThread().interrupt();
      WAITING.remove(Thread.currentThread());
    }
  }

  /** Throws at once if the current thread is interrupted. */
  public static void checkNow() {
    if (Thread.currentThread().isInterrupted()) {
      throw cancelled();
    }
  }

  /** Returns what an interrupted caller gets. */
  public static CancellationException cancelled() {
    return new CancellationException("the thread was interrupted");
  }
}
