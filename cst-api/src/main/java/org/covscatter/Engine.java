package org.covscatter;

import java.io.Serializable;
import java.util.List;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugins;

/** Where and how the numerics run. None of it is part of a saved model. */
record Engine(PluginRef<Backend> backendRef, int threads, Precision precision)
    implements Serializable {
  private static final String PREFERRED = "nd4j";

  /** Installing a second backend must not change which one a program gets. */
  static Backend defaultBackend() {
    List<Backend> installed = Plugins.installed(Backend.class);
    if (installed.isEmpty()) {
      throw new InvalidInputException("no backend is installed; add cst-nd4j to the class path");
    }
    return installed.size() == 1 ? installed.get(0) : Plugins.resolve(Backend.class, PREFERRED);
  }

  static Engine of(Backend backend) {
    return new Engine(
        new PluginRef<>(Backend.class, backend),
        Runtime.getRuntime().availableProcessors(),
        Precision.FLOAT64);
  }

  Backend backend() {
    return backendRef.get();
  }

  Engine withThreads(int limit) {
    return new Engine(backendRef, Limits.requireThreads(limit), precision);
  }

  Engine withPrecision(Precision arithmetic) {
    return new Engine(backendRef, threads, arithmetic);
  }
}
