package org.covscatter.data.internal.write;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import org.covscatter.Matrix;

/** One output format. */
public interface TableSink extends Closeable {
  /** Appends rows, each with its leading cells of text, using at most so many cores. */
  void write(IntFunction<List<String>> texts, Matrix values, int threads) throws IOException;

  void commit() throws IOException;
}
