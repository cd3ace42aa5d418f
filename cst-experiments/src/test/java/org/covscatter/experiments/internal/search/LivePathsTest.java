package org.covscatter.experiments.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.data.SyntheticData;
import org.junit.jupiter.api.Test;

class LivePathsTest {
  @Test
  void deadNodesAreDroppedAndTheOthersStay() {
    // Two columns have two eigenvalues, at the ends of the range, so the middle filters are dead.
    Matrix rows = SyntheticData.of(300, 2, 0.5, 0).readAll().features();
    FittedCst whole = Cst.builder().scales(7).layers(3).build().fit(rows);
    FittedCst live =
        Cst.builder()
            .settings(whole.settings())
            .pruning(LivePaths.of(whole).orElseThrow())
            .build()
            .fit(rows);
    double[] all = whole.transform(rows).row(3);
    assertThat(live.paths()).hasSizeLessThan(whole.paths().size());
    assertThat(live.transform(rows).row(3))
        .containsExactly(Arrays.stream(all).filter(value -> value != 0).toArray(), within(1e-12));
  }
}
