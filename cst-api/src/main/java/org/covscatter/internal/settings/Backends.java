package org.covscatter.internal.settings;

import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugins;

/** The choice of a backend where the caller made none. */
public final class Backends {
  private Backends() {}

  /** Returns the only backend installed, or {@code nd4j} if there are several. */
  public static Backend standard() {
    List<Backend> installed = Plugins.installed(Backend.class);
    if (installed.isEmpty()) {
      throw new InvalidInputException("no backend is installed; add cst-nd4j to the class path");
    }
    return installed.size() == 1 ? installed.get(0) : Plugins.resolve(Backend.class, "nd4j");
  }
}
