package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.covscatter.FittedReadout;
import org.covscatter.baselines.Ridge;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A readout that transforms its targets must transform its predictions back. */
class TargetLevelTest {
  /** Fits ridge regression to centred targets, and adds their mean back so many times. */
  private record Centring(double times) implements Readout {
    @Override
    public String name() {
      return "centring";
    }

    @Override
    public Fitted fit(Map<String, Object> candidate, LabeledRows train, int threads) {
      double[] means = Matrices.columnMeans(train.targets());
      FittedReadout line = Ridge.of(1).fit(train.rows(), Matrices.minus(train.targets(), means), 1);
      return rows -> Matrices.minus(line.predict(rows), Vectors.times(-times, means));
    }
  }

  /** Shrinks the mean itself, so its largest penalty predicts nearly 0. */
  private record ShrunkMean() implements Readout {
    @Override
    public String name() {
      return "shrunk";
    }

    @Override
    public List<Map<String, Object>> candidates(SearchSpace space) {
      return List.of(Map.of("alpha", 1e6), Map.of("alpha", 0.1));
    }

    @Override
    public Fitted fit(Map<String, Object> candidate, LabeledRows train, int threads) {
      double kept = train.size() / (train.size() + (Double) candidate.get("alpha"));
      double[] means = Vectors.times(kept, Matrices.columnMeans(train.targets()));
      return rows -> Matrices.of(rows.rows(), means.length, row -> means);
    }
  }

  private static Verdict predictions(Readout readout) {
    return Verifier.installed()
        .with(List.of(readout, Plugins.resolve(Claim.class, "predictions")))
        .seed(Long.getLong("cst.theory.seed", 1))
        .run()
        .get(0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, 2})
  void aMeanThatIsForgottenSubtractedOrDoubledFails(double times) {
    assertThat(predictions(new Centring(times)).failure())
        .hasValueSatisfying(text -> assertThat(text).contains("adding their mean back"));
  }

  @Test
  void aMeanThatIsAddedBackHolds() {
    assertThat(predictions(new Centring(1)).status()).isEqualTo(Verdict.Status.HOLDS);
  }

  @Test
  void aPoorCandidateThatNoSearchWouldChooseIsNoFault() {
    assertThat(predictions(new ShrunkMean()).status()).isEqualTo(Verdict.Status.HOLDS);
  }
}
