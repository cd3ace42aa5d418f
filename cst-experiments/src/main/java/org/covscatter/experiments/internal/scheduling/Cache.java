package org.covscatter.experiments.internal.scheduling;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.covscatter.internal.threads.Lazy;

/**
 * Values that are each computed once, by the first thread that asks. A computation that throws is
 * tried again the next time.
 */
public final class Cache {
  /**
   * Names a value by all that it depends on. A key is a record, so that equal keys find the same
   * value.
   *
   * @param <T> the value's type
   */
  @SuppressWarnings("UnusedTypeParameter") // It ties each key to the type of its value.
  public interface Key<T> {}

  private final Map<Key<?>, Supplier<?>> values = new ConcurrentHashMap<>();

  /** Returns the key's value, and computes it if there is none yet. */
  @SuppressWarnings("unchecked") // A Key<T> is only ever stored with a T.
  public <T> T get(Key<T> key, Supplier<T> compute) {
    Supplier<?> value = values.computeIfAbsent(key, absent -> new Lazy<>(compute));
    try {
      return (T) value.get();
    } catch (RuntimeException | Error e) {
      values.remove(key, value);
      throw e;
    }
  }

  /** Returns the key's value, if one has been {@link #put}. */
  @SuppressWarnings("unchecked") // A Key<T> is only ever stored with a T.
  public <T> Optional<T> find(Key<T> key) {
    return Optional.ofNullable(values.get(key)).map(value -> (T) value.get());
  }

  /** Keeps a value that the caller has computed. */
  public <T> void put(Key<T> key, T value) {
    values.put(key, () -> value);
  }
}
