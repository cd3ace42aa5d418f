package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FilterDistance;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.StabilityBound;
import org.covscatter.TreePath;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.BranchingNonlinearity;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.GraphEstimator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.PruningPolicy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The claims on branching nonlinearities, batched aggregations and graph estimators, with plugins
 * that lie.
 */
class BranchesAndGraphsTest {
  private static Verdict verdict(String claim, Plugin... plugins) {
    return Verifier.installed()
        .with(List.of(plugins))
        .tries(60)
        .run(Plugins.resolve(Claim.class, claim), Fakes.installed("hann"));
  }

  /**
   * Branch 0 is max(x, 0), and branch 1 is max(factor·x, 0), whose slope is declared as {@code
   * slope}.
   */
  private record Pair(double factor, double slope) implements BranchingNonlinearity {
    @Override
    public String name() {
      return "pair";
    }

    @Override
    public int branches() {
      return 2;
    }

    @Override
    public void apply(int branch, double[] values, int from, int to) {
      IntStream.range(from, to)
          .forEach(i -> values[i] = Math.max((branch == 0 ? 1 : factor) * values[i], 0));
    }

    @Override
    public boolean isNonExpansive() {
      return true;
    }

    @Override
    public boolean keepsMagnitude() {
      return true;
    }

    @Override
    public Optional<DoubleUnaryOperator> derivative(int branch) {
      return Optional.of(branch == 0 ? x -> x > 0 ? 1 : 0 : x -> factor * x > 0 ? slope : 0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"non-expansive", "keeps-magnitude", "signal-stability-sharp"})
  void branchesThatAreNonExpansiveOnlyOneByOneFail(String claim) {
    assertThat(verdict(claim, new Pair(-1, -1)).status()).isEqualTo(Verdict.Status.HOLDS);
    assertThat(
            verdict(
                    claim,
                    new Pair(1, 1),
                    Plugins.resolve(Aggregation.class, "identity"),
                    Plugins.resolve(PruningPolicy.class, "none"))
                .status())
        .isEqualTo(Verdict.Status.FAILS);
  }

  @Test
  void aWrongDerivativeOfTheSecondBranchFails() {
    assertThat(verdict("derivative", new Pair(-1, 1)).failure().orElseThrow())
        .contains("branch 1 of the nonlinearity pair");
    assertThat(verdict("gradient", new Pair(-1, 1)).status()).isEqualTo(Verdict.Status.FAILS);
    assertThat(verdict("gradient", new Pair(-1, -1)).status()).isEqualTo(Verdict.Status.HOLDS);
  }

  @Test
  void theSignalBoundsUnderSplitAreTheBanksOwn() {
    // Hann is tight, with B² = 9/8. The paper's bound counts 1, 4 and 16 paths of filters.
    double square = 9.0 / 8;
    StabilityBound bound =
        Cst.builder()
            .wavelets("hann")
            .layers(3)
            .nonlinearity("split")
            .build()
            .fit(new Sample(20, 6, Sample.Shape.CORRELATED, 1, 0).matrix())
            .certificates()
            .signalBound()
            .orElseThrow();
    assertThat(bound.sharp()).isCloseTo(Math.sqrt(1 + square + square * square), within(1e-9));
    assertThat(bound.paper())
        .isCloseTo(Math.sqrt(1 + 4 * square + 16 * square * square), within(1e-9));
  }

  /** A node's first value, which comes from column {@code inBatch} if nodes come together. */
  private record First(int inBatch) implements Aggregation {
    @Override
    public String name() {
      return "first";
    }

    @Override
    public List<String> outputs(List<String> columns) {
      return List.of("first");
    }

    @Override
    public void apply(double[] signal, int from, int length, double[] features, int at) {
      features[at] = signal[from];
    }

    @Override
    public Optional<Batch> batched() {
      return Optional.of(
          (signals, nodes, length, features) -> {
            for (int node = 0; node < nodes; node++) {
              features[node] = signals[node * length + inBatch % length];
            }
          });
    }
  }

  @Test
  void aBatchThatDiffersFromSingleNodesFails() {
    assertThat(verdict("batched", new First(0)).status()).isEqualTo(Verdict.Status.HOLDS);
    assertThat(verdict("batched", new First(1)).failure().orElseThrow())
        .contains("first declares batched(), but");
  }

  /** A built-in graph that doesn't declare that it depends on the columns' order. */
  private record Relabelled(String original, boolean ignoresRows) implements GraphEstimator {
    @Override
    public String name() {
      return "relabelled";
    }

    @Override
    public Matrix weights(int columns, Samples samples) {
      return ((GraphEstimator) Plugins.resolve(CovarianceEstimator.class, original))
          .weights(columns, samples);
    }
  }

  @Test
  void aGraphThatOnlySaysItIgnoresTheRowsFails() {
    assertThat(verdict("ignores-rows", new Relabelled("chain", true)).status())
        .isEqualTo(Verdict.Status.HOLDS);
    assertThat(verdict("ignores-rows", new Relabelled("neighbours", true)).failure().orElseThrow())
        .contains("relabelled declares ignoresRows(), but");
  }

  @Test
  void aGraphThatHidesItsUseOfTheColumnsOrderFails() {
    assertThat(verdict("permutation", new Relabelled("neighbours", false)).status())
        .isEqualTo(Verdict.Status.HOLDS);
    assertThat(verdict("permutation", new Relabelled("chain", true)).failure().orElseThrow())
        .contains("dependsOnColumnOrder");
  }

  @ParameterizedTest
  @ValueSource(strings = {"operator-stability", "sample-rate"})
  void theoremTwoDoesNotCoverAFoundGraph(String claim) {
    Verdict verdict = verdict(claim, Plugins.resolve(CovarianceEstimator.class, "neighbours"));
    assertThat(verdict.status()).isEqualTo(Verdict.Status.NOT_APPLICABLE);
    assertThat(verdict.missingPremises().get("covariance estimator neighbours:slack=0.1"))
        .contains("a graph found in the rows");
  }

  /** A backend whose banks apply the first branch wherever a path names another. */
  private record FirstBranchOnly(boolean declared) implements Backend {
    private static final Backend STANDARD = Plugins.resolve(Backend.class, "nd4j");

    @Override
    public String name() {
      return "first-branch";
    }

    @Override
    public Moments moments(Matrix rows, int threads) {
      return STANDARD.moments(rows, threads);
    }

    @Override
    public Spectrum decompose(Matrix covariance, int threads) {
      return STANDARD.decompose(covariance, threads);
    }

    @Override
    public FilterDistance distance(Filters first, Filters second, int threads) {
      return STANDARD.distance(first, second, threads);
    }

    @Override
    public Bank bank(Filters filters) {
      return new FirstBranchBank(STANDARD.bank(filters), declared);
    }
  }

  private record FirstBranchBank(Backend.Bank bank, boolean takesBranches) implements Backend.Bank {
    @Override
    public Backend.TreeEvaluator compile(List<TreePath> paths, Nonlinearity rho) {
      return bank.compile(
          paths,
          new Nonlinearity() {
            @Override
            public String name() {
              return rho.name();
            }

            @Override
            public int branches() {
              return rho.branches();
            }

            @Override
            public void apply(double[] values, int from, int to) {
              rho.apply(0, values, from, to);
            }
          });
    }
  }

  @Test
  void aBackendMayIgnoreBranchesUnlessItSaysThatItTakesThem() {
    Nonlinearity split = Plugins.resolve(Nonlinearity.class, "split");
    for (String claim : List.of("backend-tree", "fast-paths", "gradient")) {
      assertThat(verdict(claim, new FirstBranchOnly(false), split).status())
          .as(claim)
          .isEqualTo(Verdict.Status.HOLDS);
    }
    assertThat(verdict("backend-tree", new FirstBranchOnly(true)).failure().orElseThrow())
        .contains("takesBranches()");
  }
}
