package org.covscatter.nd4j.internal.indarray;

import org.covscatter.InvalidInputException;
import org.covscatter.blas.internal.openblas.OpenBlas;
import org.covscatter.internal.messages.UserOption;

/** Checks that ND4J can run in this process. It names no class of ND4J, which may be absent. */
final class Nd4jRuntime {
  private static volatile boolean usable;

  private Nd4jRuntime() {}

  static void require() {
    if (usable) {
      return;
    }
    if (Nd4jRuntime.class.getClassLoader().getResource("org/nd4j/linalg/factory/Nd4j.class")
        == null) {
      throw InvalidInputException.of("the backend indarray needs %s", UserOption.ND4J_RUNTIME);
    }
    if (OpenBlas.get().isAnotherLoadedWithoutLapack()) {
      throw new InvalidInputException(
          "the backend indarray can't run in a process that has loaded the system's OpenBLAS, which"
              + " ND4J would take for its own; use the backend nd4j");
    }
    OpenBlas.get().confineNd4j();
    usable = true;
  }
}
