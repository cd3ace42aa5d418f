package org.covscatter.theory.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.Certificates;
import org.covscatter.Comparison;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.StabilityBound;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.theory.Claim;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Sample;
import org.covscatter.theory.Trial;
import org.covscatter.theory.Verifier;
import org.covscatter.theory.internal.numerics.Spectra;
import org.junit.jupiter.api.Test;

/** The API's certificates equal what explicit matrices and the formulas give. */
class CertificatesTest implements Claim {
  @Override
  public String name() {
    return "certificates";
  }

  @Test
  void certificatesEqualTheirDefinitionsOnEveryFamily() {
    assertThat(Verifier.installed().with(List.of(this)).run())
        .hasSize(5)
        .allSatisfy(verdict -> assertThat(verdict.failure()).isEmpty());
  }

  @Test
  void theJudgeFindsAKnownSpectralNorm() {
    assertThat(Spectra.spectralNorm(new double[][] {{3, 0}, {4, 5}, {0, 0}}))
        .isCloseTo(Math.sqrt(45), within(1e-14));
  }

  @Override
  public List<Measurement> check(Trial trial) {
    FittedCst first = trial.fit();
    // Half the time from three rows, so that the two sets of eigenvectors leave directions out.
    Matrix others = trial.otherSignals();
    boolean few =
        trial.random().nextBoolean()
            && others.rows() > 3
            && trial.sample().shape() == Sample.Shape.CORRELATED;
    FittedCst second = first.withCovarianceOf(few ? others.selectRows(0, 1, 2) : others);
    double[][] bank = stacked(first);
    double[][] difference = Matrices.minus(bank, stacked(second));
    int size = bank[0].length;
    double upper = Spectra.spectralNorm(bank);
    double larger = Math.max(upper, Spectra.spectralNorm(stacked(second)));
    double[][] shortfall =
        Matrices.minus(
            Matrices.of(size, i -> Vectors.times(upper * upper, Vectors.basis(size, i))),
            Matrices.product(Matrices.transpose(bank), bank));
    double delta =
        IntStream.range(0, first.settings().scales())
            .mapToDouble(
                scale ->
                    Spectra.spectralNorm(
                        Arrays.copyOfRange(difference, scale * size, (scale + 1) * size)))
            .max()
            .orElseThrow();
    double whole = Spectra.spectralNorm(difference);

    // A filter's branches count as one node, since together they are non-expansive.
    Map<Integer, Long> widths =
        first.paths().stream()
            .map(TreePath::scales)
            .distinct()
            .collect(Collectors.groupingBy(List::size, Collectors.counting()));
    boolean byRule = first.settings().pruning().equals("descending");
    double[] squares = new double[5];
    double norm = 1;
    double largerNorm = 1;
    double layerMoves = 0;
    double nodeMoves = 0;
    for (int layer = 0; layer < widths.size(); layer++) {
      long width = widths.get(layer);
      double growth = layer * layer * Math.pow(larger, 2 * layer - 2);
      double moves = growth * Math.min(whole * whole, delta * delta * width);
      if (layer > 0 && byRule) {
        int[] scales = scalesOfLayer(first, layer);
        double own = Spectra.spectralNorm(blocks(bank, scales));
        double either = Math.max(own, Spectra.spectralNorm(blocks(stacked(second), scales)));
        double farthest =
            Arrays.stream(scales)
                .mapToDouble(scale -> Spectra.spectralNorm(blocks(difference, scale)))
                .max()
                .orElseThrow();
        nodeMoves = farthest * largerNorm + either * nodeMoves;
        layerMoves =
            Math.min(
                Spectra.spectralNorm(blocks(difference, scales)) * largerNorm + either * layerMoves,
                Math.sqrt((double) width) * nodeMoves);
        moves = layerMoves * layerMoves;
        norm *= own;
        largerNorm *= either;
      } else if (layer > 0) {
        norm *= upper;
      }
      squares[0] += width * Math.pow(upper, 2 * layer);
      squares[1] += norm * norm;
      squares[2] += growth * delta * delta * width;
      squares[3] += moves;
      squares[4] += growth * larger * larger * width;
    }
    Aggregation bound = trial.aggregation().bind(first.columnNames());
    Aggregation fitted =
        bound.bindFilters(new Backend.Filters(first.spectrum(), first.responses()));
    double gain = fitted.lipschitz(size).orElseThrow();
    double[] bounds = Arrays.stream(squares).map(sum -> gain * Math.sqrt(sum)).toArray();

    Certificates certificates = first.certificates();
    Comparison comparison = first.compare(second);
    StabilityBound signal = certificates.signalBound().orElseThrow();
    double error = 4 * trial.rounding();
    List<Measurement> measurements =
        new ArrayList<>(
            List.of(
                equal("B", certificates.frameBounds().upper(), upper, error * upper),
                equal(
                    "A^2",
                    Math.pow(certificates.frameBounds().lower(), 2),
                    upper * upper - Spectra.spectralNorm(shortfall),
                    error * upper * upper),
                equal("Delta", comparison.distance().largest(), delta, error * larger),
                equal("D", comparison.distance().stacked(), whole, error * larger),
                equal("the paper's signal bound", signal.paper(), bounds[0], error * bounds[0]),
                equal("the sharp signal bound", signal.sharp(), bounds[1], error * bounds[1])));
    // An aggregation that follows the filters moves with the covariance, which no bound covers.
    if (first.settings().aggregation().matches("lowpass|windows.*")) {
      assertThat(comparison.covarianceBound()).isEmpty();
      return measurements;
    }
    StabilityBound covariance = comparison.covarianceBound().orElseThrow();
    measurements.add(
        equal("the paper's covariance bound", covariance.paper(), bounds[2], error * bounds[4]));
    measurements.add(
        equal("the sharp covariance bound", covariance.sharp(), bounds[3], error * bounds[4]));
    return measurements;
  }

  private static int[] scalesOfLayer(FittedCst fitted, int layer) {
    return fitted.paths().stream()
        .filter(path -> path.layer() == layer)
        .mapToInt(path -> path.scales().get(layer - 1))
        .distinct()
        .toArray();
  }

  private static double[][] blocks(double[][] stacked, int... scales) {
    int size = stacked[0].length;
    return Arrays.stream(scales)
        .boxed()
        .flatMap(scale -> Arrays.stream(stacked, scale * size, (scale + 1) * size))
        .toArray(double[][]::new);
  }

  private static double[][] stacked(FittedCst fitted) {
    return IntStream.range(0, fitted.settings().scales())
        .mapToObj(scale -> Spectra.compose(fitted.spectrum(), fitted.responses().row(scale)))
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }

  private static Measurement equal(String what, double actual, double expected, double tolerance) {
    return new Measurement("the error of " + what, Math.abs(actual - expected), 0, tolerance);
  }
}
