package org.covscatter.theory.internal.numerics;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;

/** What a cluster does to a fit: it cuts the rows anywhere, and sends copies of objects to them. */
public final class Cluster {
  private Cluster() {}

  /**
   * Shuffles the rows, and cuts them into a few chunks of unequal sizes, often with one of a single
   * row.
   */
  public static List<Matrix> randomChunks(Matrix rows, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, rows.rows()).boxed().toList());
    Collections.shuffle(order, random);
    List<Matrix> chunks = new ArrayList<>();
    int from = 0;
    while (from < order.size()) {
      int size = random.nextInt(4) == 0 ? 1 : 1 + random.nextInt(Math.max(1, 2 * order.size() / 3));
      int to = Math.min(order.size(), from + size);
      chunks.add(rows.selectRows(order.subList(from, to).stream().mapToInt(row -> row).toArray()));
      from = to;
    }
    return chunks;
  }

  /**
   * Returns the copy that another machine would get.
   *
   * @param what names it in the error, if it can't be serialized
   */
  public static <T extends Serializable> T serializedCopy(T value, String what) {
    // Plugins may come from any class loader, so the reader is handed the writer's classes.
    Map<String, Class<?>> classes = new HashMap<>();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      try (ObjectOutputStream out =
          new ObjectOutputStream(bytes) {
            @Override
            protected void annotateClass(Class<?> type) {
              classes.put(type.getName(), type);
            }
          }) {
        out.writeObject(value);
      }
      try (ObjectInputStream in =
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())) {
            @Override
            protected Class<?> resolveClass(ObjectStreamClass type)
                throws IOException, ClassNotFoundException {
              Class<?> writersClass = classes.get(type.getName());
              return writersClass != null ? writersClass : super.resolveClass(type);
            }
          }) {
        @SuppressWarnings("unchecked") // It is the copy of a T.
        T copy = (T) in.readObject();
        return copy;
      }
    } catch (NotSerializableException e) {
      throw InvalidInputException.of(
          "%s can't travel to a cluster, since it refers to a %s, which is not serializable; copy the fields that it needs to local variables",
          what, e.getMessage());
    } catch (IOException | ClassNotFoundException e) {
      throw new InvalidInputException(what + " can't travel to a cluster: " + e, e);
    }
  }
}
