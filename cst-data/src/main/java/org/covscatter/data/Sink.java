package org.covscatter.data;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One output format. */
interface Sink extends Closeable {
  void write(@Nullable String id, double[] row) throws IOException;

  void commit() throws IOException;
}
