package org.covscatter.data.internal.write;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** One output format. */
public interface TableSink extends Closeable {
  /** Writes a row: its ID and its label, as far as the table has them, and then its numbers. */
  void write(List<String> texts, double[] row) throws IOException;

  void commit() throws IOException;
}
