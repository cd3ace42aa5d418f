package org.covscatter.theory.internal.claims;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.Lipschitz;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.SlopeSearch;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.AppliedFilters;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.measure.KernelGrids;
import org.covscatter.theory.internal.measure.Kernels;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.numerics.Rounding;

/** Property 2: |hⱼ(a) − hⱼ(b)| ≤ Pⱼ·|a − b| on [0, γ], with the certified Pⱼ. */
public final class LipschitzClaim extends BuiltInClaim {
  private static final int RANDOM_CELLS = 4;
  private static final int HALVINGS = 48;
  private static final int FEW_SCALES = 2;

  /** Creates the claim. */
  public LipschitzClaim() {
    super(
        "lipschitz",
        Scope.OTHER,
        "Property 2: no kernel is steeper than its declared or estimated constant",
        "|h_j(a) - h_j(b)| <= P_j |a - b|");
  }

  @Override
  public Optional<String> missingPremiseToHold(Plugin tested) {
    return Kernels.lacksFiniteSlopes(tested);
  }

  @Override
  public List<Measurement> check(Trial trial) {
    FittedCst fitted = AppliedFilters.of(trial).fitted();
    Kernels kernels = Kernels.of(trial, fitted);
    Random random = trial.random();
    double[] grid = KernelGrids.grid(fitted, random);
    int scales = fitted.settings().scales();
    // The full search is slow, so it runs on one kernel, in one case of eight.
    int searched = random.nextInt(scales);
    int cells = Trials.oneIn(8, trial) ? SlopeSearch.FINE : SlopeSearch.COARSE;
    List<Measurement> measurements = new ArrayList<>();
    for (int scale = 0; scale < scales; scale++) {
      Kernel kernel = Kernel.of(kernels.bank(), scale, grid);
      if (scale == searched || scales <= FEW_SCALES) {
        SlopeSearch.Cell found =
            kernels.steepest(scale, scale == searched ? cells : SlopeSearch.COARSE);
        if (kernels.jumps(scale, found) || (found.unbounded() && kernels.declaresSlope(scale))) {
          measurements.add(jump(scale, found));
          continue;
        }
        double constant =
            kernels.bank().lipschitz(scale).orElse((1 + Lipschitz.MARGIN) * found.slope());
        if (found.unbounded() || constant == Double.POSITIVE_INFINITY) {
          measurements.add(Equalities.never(false, "h" + scale + " jumps"));
          continue;
        }
        measurements.add(
            kernel.named(
                new Cell(found.from(), found.atFrom(), found.to(), found.atTo()), constant));
      }
      if (scale == searched || kernels.bank().lipschitz(scale).isPresent()) {
        kernels
            .withConstant(scale, constant -> kernel.steepest(constant, trial.random()))
            .ifPresent(measurements::add);
      }
    }
    return measurements;
  }

  private static Measurement jump(int scale, SlopeSearch.Cell cell) {
    // The root of a difference of order ε is about 1e-8, and leaves 0 in steps of that size.
    boolean rounding =
        cell.rise() > 1e-11
            && cell.rise() < 1e-6
            && Math.min(Math.abs(cell.atFrom()), Math.abs(cell.atTo())) < 1e-4;
    return new Measurement(
        Text.format(
            "the number of jumps or vertical slopes of h%1$d near lambda = %2$s (where |h%1$d(%3$s) - h%1$d(%4$s)| = %5$.3g%6$s)",
            scale,
            (float) cell.to(),
            cell.to(),
            cell.from(),
            cell.rise(),
            rounding
                ? "; so small a step from 0 is likely cancellation, as in sqrt(1 - sum of squares), and goes if the kernel is written without the subtraction"
                : ""),
        1,
        0,
        0);
  }

  private record Cell(double from, double atFrom, double to, double atTo) {
    double rise() {
      return Math.abs(atTo - atFrom);
    }
  }

  private record Kernel(FilterBank bank, int scale, List<Cell> cells, double noise) {
    static Kernel of(FilterBank bank, int scale, double[] grid) {
      double[] values = bank.responses(scale, grid);
      double peak = Math.max(1, Arrays.stream(values).map(Math::abs).max().orElseThrow());
      List<Cell> cells =
          IntStream.range(1, grid.length)
              .mapToObj(i -> new Cell(grid[i - 1], values[i - 1], grid[i], values[i]))
              .toList();
      return new Kernel(bank, scale, cells, Rounding.KERNEL * peak);
    }

    /**
     * Finds the steepest cell independently of the library's search, by bisecting the steepest
     * cells of a random grid, and a few random ones.
     */
    Measurement steepest(double constant, Random random) {
      Comparator<Cell> byRatio =
          Comparator.comparingDouble(cell -> measure("", cell, constant).ratio());
      List<Cell> starts = new ArrayList<>();
      starts.add(Collections.max(cells, byRatio));
      starts.add(Collections.max(cells, Comparator.comparingDouble(Cell::rise)));
      random.ints(RANDOM_CELLS, 0, cells.size()).forEach(i -> starts.add(cells.get(i)));
      return named(Collections.max(narrowing(starts), byRatio), constant);
    }

    Measurement named(Cell cell, double constant) {
      return measure(
          "|h" + scale + "(" + cell.to() + ") - h" + scale + "(" + cell.from() + ")|",
          cell,
          constant);
    }

    /** Bisects each cell repeatedly toward the half that rises more, and returns all cells met. */
    private List<Cell> narrowing(List<Cell> starts) {
      List<Cell> all = new ArrayList<>(starts);
      List<Cell> open = starts;
      for (int halving = 1; halving < HALVINGS && !open.isEmpty(); halving++) {
        List<Cell> wider = open;
        double[] middles =
            Vectors.of(wider.size(), i -> (wider.get(i).from() + wider.get(i).to()) / 2);
        double[] values = bank.responses(scale, middles);
        open =
            IntStream.range(0, middles.length)
                .mapToObj(i -> steeperHalf(wider.get(i), middles[i], values[i]))
                .filter(cell -> cell.to() > cell.from())
                .toList();
        all.addAll(open);
      }
      return all;
    }

    private static Cell steeperHalf(Cell cell, double middle, double atMiddle) {
      Cell left = new Cell(cell.from(), cell.atFrom(), middle, atMiddle);
      Cell right = new Cell(middle, atMiddle, cell.to(), cell.atTo());
      return left.rise() >= right.rise() ? left : right;
    }

    private Measurement measure(String what, Cell cell, double constant) {
      return new Measurement(
          what,
          cell.rise(),
          constant * (cell.to() - cell.from()),
          noise + Rounding.KERNEL * constant * cell.to());
    }
  }
}
