package org.covscatter.wavelets.classic;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.covscatter.FrameBounds;
import org.covscatter.InvalidInputException;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;

/**
 * The family {@code itersine}: evenly spaced windows √(2/R)·sin(π/2·sin²(πu)), where u goes from 0
 * to 1 across a window. The parameter {@code overlap} is R, the number of windows that cover each
 * eigenvalue. It is from 2 to the number of scales, and 2 by default. An even R makes the frame
 * tight.
 *
 * <p>Source: Perraudin et al., <i>GSPBOX: A Toolbox for Signal Processing on Graphs</i>, 2014.
 */
public final class ItersineWavelets implements WaveletFamily {
  private final int overlap;

  /** Creates the family with the overlap 2. */
  public ItersineWavelets() {
    this(2);
  }

  private ItersineWavelets(int overlap) {
    this.overlap = overlap;
  }

  @Override
  public String name() {
    return "itersine";
  }

  @Override
  public String description() {
    return "Evenly spaced windows of iterated sines; tight for an even overlap (Perraudin et al., 2014)";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public boolean ignoresSpectrum() {
    return true;
  }

  @Override
  public Spec spec() {
    return Spec.of(name()).with("overlap", overlap);
  }

  @Override
  public ItersineWavelets configure(Spec spec) {
    spec.require(spec.integer("overlap") >= 2, "overlap", "2 or more");
    return new ItersineWavelets(spec.integer("overlap"));
  }

  @Override
  public FilterBank design(int scales, double[] eigenvalues) {
    if (scales < overlap) {
      throw InvalidInputException.of(
          "itersine with overlap %d needs at least as many scales, but has %d", overlap, scales);
    }
    return new Bank(scales, overlap);
  }

  private record Bank(int scales, int overlap) implements FilterBank {
    /** The slope of sin(π/2·sin²(πu)) peaks at 4.035, near u = 0.19. */
    private static final double STEEPEST = 4.04;

    @Override
    public double response(int scale, double lambda) {
      double across = ((scales - overlap + 1) * lambda + (overlap - 1 - scale)) / overlap;
      return across <= 0 || across >= 1
          ? 0
          : Math.sqrt(2.0 / overlap)
              * Math.sin(Math.PI / 2 * Math.pow(Math.sin(Math.PI * across), 2));
    }

    @Override
    public OptionalDouble lipschitz(int scale) {
      return OptionalDouble.of(
          Math.sqrt(2.0 / overlap) * STEEPEST * (scales - overlap + 1) / overlap);
    }

    @Override
    public Optional<FrameBounds> frameBounds() {
      return overlap % 2 == 0 ? Optional.of(new FrameBounds(1, 1)) : Optional.empty();
    }

    /** One window starts exactly at 0. */
    @Override
    public OptionalInt zeroOrder(int scale) {
      return scale == overlap - 1 ? OptionalInt.of(2) : OptionalInt.empty();
    }
  }
}
