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

  /**
   * Returns the same kernels on another spectrum, given the operator's eigenvalues and the
   * responses there.
   */
  public FittedFilters on(Spectrum other, double[] otherEigenvalues, Matrix otherResponses) {
    return new FittedFilters(other, gamma, otherEigenvalues, otherResponses, curves, lipschitz);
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
    return frameBounds(responses);
  }

  /** Returns the frame bounds of some of the filters. */
  public FrameBounds frameBounds(int[] scales) {
    return frameBounds(responses.selectRows(scales));
  }

  private FrameBounds frameBounds(Matrix some) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = 0;
    for (int i = 0; i <= Math.min(spectrum.rank(), eigenvalues.length - 1); i++) {
      double sum = Vectors.sumOfSquares(some.column(i), 0, some.rows());
      least = Math.min(least, sum);
      greatest = Math.max(greatest, sum);
    }
    return new FrameBounds(Math.sqrt(least), Math.sqrt(greatest));
  }

  /** Returns Σⱼ(hⱼ/G)(S)·yⱼ with G = Σⱼhⱼ², which is x where each yⱼ is Hⱼx. */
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
      double[] response = responses.row(scale);
      Matrix dual =
          Matrices.of(
              1, response.length, row -> Vectors.of(response.length, i -> response[i] / gains[i]));
      Vectors.addScaled(
          signal, 1, new Backend.Filters(spectrum, dual).apply(0, outputs.row(scale)));
    }
    return signal;
  }

  /** Returns the scales whose filters are 0 on the whole spectrum, up to rounding. */
  public int[] deadScales() {
    double least = NEGLIGIBLE * frameBounds().upper();
    return IntStream.range(0, responses.rows())
        .filter(
            scale ->
                Arrays.stream(responses.row(scale))
                    .allMatch(response -> Math.abs(response) <= least))
        .toArray();
  }
}
