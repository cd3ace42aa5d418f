package org.covscatter.internal.threads;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value computed once, by the first thread that asks for it. */
public final class Lazy<T> implements Supplier<T> {
  /** Dropped once it has run, so that what it captured can be collected. */
  private @Nullable Supplier<T> source;

  private volatile @Nullable T value;

  public Lazy(Supplier<T> source) {
    this.source = source;
  }

  @Override
  public T get() {
    T result = value;
    return result != null ? result : compute();
  }

  private synchronized T compute() {
    T result = value;
    if (result == null) {
      result = requireNonNull(source).get();
      value = result;
      source = null;
    }
    return result;
  }
}
