package org.covscatter.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.io.UncheckedIOException;

/** Java serialization of a pass's summaries, between the tasks of one job. */
final class JavaBytes {
  private JavaBytes() {}

  static byte[] write(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The same pass wrote the bytes.
  static <S extends Serializable> S read(byte[] bytes) {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes)) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
            // Only the task's context class loader sees every jar of the job.
            return Class.forName(
                type.getName(), false, Thread.currentThread().getContextClassLoader());
          }
        }) {
      return (S) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("a partition's summary can't be read", e);
    }
  }
}
