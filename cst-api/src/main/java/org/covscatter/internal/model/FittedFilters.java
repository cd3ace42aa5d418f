package org.covscatter.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.covscatter.FrameBounds;
import org.covscatter.InvalidInputException;
import org.covscatter.Lipschitz;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.threads.Lazy;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Backend;

/**
 * The filters' responses on a spectrum: all that is needed of the wavelet family and the operator
 * once they have run. The curves for plots and the Lipschitz constants cost more than a small fit
 * does, so they are computed on demand.
 */
public final class FittedFilters {
  /** A response below this share of the upper frame bound is lost in rounding. */
  private static final double NEGLIGIBLE = 1e-12;

  private final Spectrum spectrum;
  private final double gamma;
  private final double[] eigenvalues;
  private final Matrix responses;
  private final Supplier<Matrix> curves;
  private final Supplier<List<Optional<Lipschitz>>> lipschitz;

  public FittedFilters(
      Spectrum spectrum,
      double gamma,
      double[] eigenvalues,
      Matrix responses,
      Supplier<Matrix> curves,
      Supplier<List<Optional<Lipschitz>>> lipschitz) {
    this.spectrum = spectrum;
    this.gamma = gamma;
    this.eigenvalues = eigenvalues;
    this.responses = responses;
    this.curves = new Lazy<>(curves);
    this.lipschitz = new Lazy<>(lipschitz);
  }

  public Spectrum spectrum() {
    return spectrum;
  }

  /** Returns γ, the upper end of the range [0, γ] of the operator's eigenvalues. */
  public double gamma() {
    return gamma;
  }

  public double[] eigenvalues() {
    return eigenvalues.clone();
  }

  public Matrix responses() {
    return responses;
  }

  /** Returns the kernels sampled for plots: a row of λ values, and then a row for each scale. */
  public Matrix curves() {
    return curves.get();
  }

  List<Optional<Lipschitz>> lipschitz() {
    return lipschitz.get();
  }

  public Backend.Filters forBackend() {
    return new Backend.Filters(spectrum, responses);
  }

  public FrameBounds frameBounds() {
    double least = Double.POSITIVE_INFINITY;
    double greatest = 0;
    for (int i = 0; i <= Math.min(spectrum.rank(), eigenvalues.length - 1); i++) {
      double sum = Vectors.sumOfSquares(responses.column(i), 0, responses.rows());
      least = Math.min(least, sum);
      greatest = Math.max(greatest, sum);
    }
    return new FrameBounds(Math.sqrt(least), Math.sqrt(greatest));
  }

  /**
   * Applies one filter to a signal: Hⱼx = hⱼ(λ₀)·x + Σᵢ (hⱼ(λᵢ) − hⱼ(λ₀))·⟨vᵢ, x⟩·vᵢ, where the vᵢ
   * are the stored eigenvectors and λ₀ is the eigenvalue of all other directions.
   */
  public double[] apply(int scale, double[] signal) {
    return apply(responses.row(scale), signal);
  }

  private double[] apply(double[] gains, double[] signal) {
    int size = signal.length;
    double rest = spectrum.rank() < size ? gains[size - 1] : 0;
    double[] filtered = Arrays.stream(signal).map(value -> rest * value).toArray();
    for (int i = 0; i < spectrum.rank(); i++) {
      double[] vector = spectrum.eigenvectors().row(i);
      double weight = (gains[i] - rest) * Vectors.dot(vector, 0, signal, 0, size);
      for (int column = 0; column < size; column++) {
        filtered[column] += weight * vector[column];
      }
    }
    return filtered;
  }

  /** Returns Σⱼ(hⱼ/G)(T)·yⱼ with G = Σⱼhⱼ², which is x where each yⱼ is Hⱼx. */
  public double[] synthesize(Matrix outputs) {
    FrameBounds frame = frameBounds();
    if (outputs.rows() != responses.rows() || outputs.columns() != eigenvalues.length) {
      throw InvalidInputException.of(
          "synthesis needs %d filters' outputs of %d values, but got %d x %d",
          responses.rows(), eigenvalues.length, outputs.rows(), outputs.columns());
    } else if (frame.lower() <= NEGLIGIBLE * frame.upper()) {
      throw InvalidInputException.of(
          "the lower frame bound A is %s: the filters lose part of a signal, which can't be had back",
          Text.number(frame.lower()));
    }
    TransformLimits.requireFinite(outputs, 0);
    double[] gains = Matrices.squaredNorms(Matrices.transpose(responses));
    double[] signal = new double[eigenvalues.length];
    for (int scale = 0; scale < responses.rows(); scale++) {
      double[] own = responses.row(scale);
      Vectors.addScaled(
          signal, 1, apply(Vectors.of(own.length, i -> own[i] / gains[i]), outputs.row(scale)));
    }
    return signal;
  }

  /** Returns a note on the filters that are 0 on the whole spectrum, if there are any. */
  public Optional<String> deadFilterNote() {
    double least = NEGLIGIBLE * frameBounds().upper();
    List<String> dead =
        IntStream.range(0, responses.rows())
            .filter(
                scale ->
                    Arrays.stream(responses.row(scale))
                        .allMatch(response -> Math.abs(response) <= least))
            .mapToObj(scale -> "h" + scale)
            .toList();
    return dead.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "%s dead: 0 on the whole spectrum, so every node below %s is zeros; try the family hann-adaptive, the operator log, or fewer scales",
                dead.size() == 1
                    ? "the filter " + dead.get(0) + " is"
                    : "the filters " + String.join(", ", dead) + " are",
                dead.size() == 1 ? "it" : "them"));
  }
}
