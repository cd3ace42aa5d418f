package org.covscatter.nd4j.internal.indarray;

import org.covscatter.InvalidInputException;
import org.covscatter.blas.internal.openblas.OpenBlas;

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
      throw new InvalidInputException(
          "the backend indarray needs ND4J on the class path, such as org.nd4j:nd4j-native");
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
