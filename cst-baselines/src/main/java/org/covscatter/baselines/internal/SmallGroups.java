package org.covscatter.baselines.internal;

import java.util.ArrayList;
import java.util.List;
import org.covscatter.blas.internal.Blas;
import org.covscatter.blas.internal.Lapack;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * Leaves out small groups of train rows, exactly and without a new fit. If H takes targets to
 * fitted values, a group's errors in a fit without it are (I − H)⁻¹ times its residuals, where only
 * the group's own block of I − H is inverted.
 *
 * @param groups the groups of several rows
 * @param order the indices of the single rows, and then those of each of these groups in turn
 * @param coordinates the form's coordinates, with their columns in that order
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SmallGroups(
    RidgeForm form, List<int[]> groups, int[] order, int singles, double[][] coordinates) {
  /** The coordinates of about so many rows stay in cache while one α after another is solved. */
  private static final int BATCH_ROWS = 256;

  /** Cuts the groups into batches, each to be left out for all values of α before the next. */
  static List<List<int[]>> batches(List<int[]> groups) {
    List<List<int[]>> batches = new ArrayList<>();
    for (int first = 0, end = 0; first < groups.size(); first = end) {
      for (int rows = 0; rows < BATCH_ROWS && end < groups.size(); end++) {
        rows += groups.get(end).length;
      }
      batches.add(groups.subList(first, end));
    }
    return batches;
  }

  static SmallGroups of(RidgeForm form, List<int[]> all) {
    List<int[]> several = all.stream().filter(group -> group.length > 1).toList();
    int singles = all.size() - several.size();
    int[] order = new int[all.stream().mapToInt(group -> group.length).sum()];
    int single = 0;
    int other = singles;
    for (int[] group : all) {
      System.arraycopy(group, 0, order, group.length == 1 ? single++ : other, group.length);
      other += group.length == 1 ? 0 : group.length;
    }
    return new SmallGroups(
        form,
        several,
        order,
        singles,
        Matrices.of(form.rank(), i -> Vectors.select(form.coordinates()[i], order)));
  }

  /**
   * Replaces these rows' residuals, in each column of targets, by their errors when left out. If
   * rounding leaves a group's errors undetermined, they are NaN.
   */
  void leaveOut(double alpha, RidgeForm.Factor lower, double[][] residuals) {
    // I − H = identity·I + factor·W·Wᵀ − constant·ssᵀ, where W = B·L⁻ᵀ and s has the weights'
    // roots.
    double identity = form.isDual() ? 0 : 1;
    double factor = form.isDual() ? alpha : -1;
    double constant = (form.isDual() ? alpha / (form.lift() + alpha) : 1) / form.rows();
    int width = order.length - singles;
    try (Scratch scratch = new Scratch()) {
      NativeArray turned = scratch.array(form.rank(), width);

      double[] values = new double[order.length];
      double[] squares = new double[order.length];
      for (int i = 0; i < form.rank(); i++) {
        lower.advance(i, values, coordinates[i], squares);
        if (width > 0) {
          turned.put((long) i * width, values, singles, width);
        }
      }
      for (double[] column : residuals) {
        for (int i = 0; i < singles; i++) {
          column[order[i]] /=
              identity + factor * squares[i] - constant * form.weights().of(order[i]);
        }
      }
      int largest = groups.stream().mapToInt(group -> group.length).max().orElse(0);
      NativeArray block = scratch.array(largest, largest);
      NativeArray sides = scratch.array(residuals.length, largest);
      double[] start = new double[largest];
      int first = 0;
      for (int[] group : groups) {
        int size = group.length;
        double[] roots = Vectors.of(size, row -> form.weights().root(group[row]));
        for (int row = 0; row < size; row++) {
          System.arraycopy(roots, 0, start, 0, row + 1);
          Vectors.scale(start, 0, row + 1, -constant * roots[row]);
          start[row] += identity;
          block.put((long) row * size, start, 0, row + 1);
        }
        if (form.rank() > 0) {
          Blas.gram(size, form.rank(), factor, turned.at(first, width).transpose(), 1, block);
        }
        solve(group, block, sides, residuals);
        first += size;
      }
    }
  }

  private static void solve(
      int[] group, NativeArray block, NativeArray sides, double[][] residuals) {
    int size = group.length;
    for (int column = 0; column < residuals.length; column++) {
      sides.put((long) column * size, Vectors.select(residuals[column], group), 0, size);
    }
    boolean solved = Lapack.solve(size, block, residuals.length, sides);
    for (int column = 0; column < residuals.length; column++) {
      double[] errors = sides.get((long) column * size, size);
      for (int i = 0; i < size; i++) {
        residuals[column][group[i]] = solved ? errors[i] : Double.NaN;
      }
    }
  }
}
