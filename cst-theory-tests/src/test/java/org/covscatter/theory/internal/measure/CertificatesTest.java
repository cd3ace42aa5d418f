package org.covscatter.theory.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import org.covscatter.theory.Claim;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Sample;
import org.covscatter.theory.Trial;
import org.covscatter.theory.Verifier;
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
        .hasSize(4)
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

    Map<Integer, Long> widths =
        first.paths().stream()
            .collect(Collectors.groupingBy(TreePath::layer, Collectors.counting()));
    double[] squares = new double[5];
    widths.forEach(
        (layer, width) -> {
          double growth = layer * layer * Math.pow(larger, 2 * layer - 2);
          squares[0] += width * Math.pow(upper, 2 * layer);
          squares[1] += Math.pow(upper, 2 * layer);
          squares[2] += growth * delta * delta * width;
          squares[3] += growth * Math.min(whole * whole, delta * delta * width);
          squares[4] += growth * larger * larger * width;
        });
    double gain = trial.aggregation().bind(first.columnNames()).lipschitz(size).orElseThrow();
    double[] bounds = Arrays.stream(squares).map(sum -> gain * Math.sqrt(sum)).toArray();

    Certificates certificates = first.certificates();
    Comparison comparison = first.compare(second);
    StabilityBound signal = certificates.signalBound().orElseThrow();
    StabilityBound covariance = comparison.covarianceBound().orElseThrow();
    double error = 4 * trial.rounding();
    return List.of(
        equal("B", certificates.frameBounds().upper(), upper, error * upper),
        equal(
            "A^2",
            Math.pow(certificates.frameBounds().lower(), 2),
            upper * upper - Spectra.spectralNorm(shortfall),
            error * upper * upper),
        equal("Delta", comparison.distance().largest(), delta, error * larger),
        equal("D", comparison.distance().stacked(), whole, error * larger),
        equal("the paper's signal bound", signal.paper(), bounds[0], error * bounds[0]),
        equal("the sharp signal bound", signal.sharp(), bounds[1], error * bounds[1]),
        equal("the paper's covariance bound", covariance.paper(), bounds[2], error * bounds[4]),
        equal("the sharp covariance bound", covariance.sharp(), bounds[3], error * bounds[4]));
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
