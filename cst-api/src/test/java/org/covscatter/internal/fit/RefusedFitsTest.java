package org.covscatter.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Iterator;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.covscatter.Cst;
import org.covscatter.Examples;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.junit.jupiter.api.Test;

class RefusedFitsTest {
  private final Matrix rows = Examples.correlated(3000, 20, 1);
  private final Cst cst = Examples.builder().build();

  @Test
  void aWrongNumberOfColumnsIsRefused() {
    Matrix narrow = rows.selectColumns(0, 1);
    assertRefused(
        () -> cst.fit(rows).transform(narrow), "has 2 columns, but the transform was fitted on 20");
    assertRefused(() -> cst.fit(List.of(rows, narrow)), "row 3001 has 2 columns");
    assertRefused(() -> cst.fit(narrow, cst.fit(rows).spectrum()), "the spectrum has 20");
  }

  @Test
  void chunksThatComeOnlyOnceAreRefusedByAFitThatReadsThemTwice() {
    assertRefused(
        () -> Examples.builder().layers(3).build().fit(onlyOnce()), "the same on every pass");
    assertRefused(
        () -> Examples.builder().pruning("energy").build().fit(onlyOnce()),
        "the same on every pass");
  }

  @Test
  void aFitOfOnePassNeedsItsChunksOnlyOnce() {
    assertThat(cst.fit(onlyOnce()).energies()).isEqualTo(cst.fit(rows).energies());
  }

  private Iterable<Matrix> onlyOnce() {
    Iterator<Matrix> once = List.of(rows).iterator();
    return () -> once;
  }

  /** (12¹⁴ − 1)/11 nodes of 20 features. */
  @Test
  void aHugeTreeSaysHowManyFeaturesItHas() {
    assertRefused(
        () -> Examples.builder().scales(12).layers(14).build().fit(rows),
        "2,334,397,208,270,660 features",
        "fewer layers, or pruning");
    Cst unpruned =
        Examples.builder()
            .wavelets(Examples.family("flat", (scale, lambda) -> 1))
            .scales(32)
            .layers(9)
            .pruning("energy")
            .build();
    assertRefused(() -> unpruned.fit(rows.selectRows(0, 1)), "at layer 4", "stronger pruning");
  }

  @Test
  void aKernelThatIsNotFiniteIsNamed() {
    Cst broken =
        Examples.builder()
            .wavelets(Examples.family("log", (scale, lambda) -> Math.log(lambda)))
            .build();
    assertRefused(() -> broken.fit(rows), "log gives h0(0.0) = -Infinity");
  }

  private static void assertRefused(ThrowingCallable call, String... parts) {
    assertThatThrownBy(call)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(parts)
        .hasMessageNotContaining("\n");
  }
}
