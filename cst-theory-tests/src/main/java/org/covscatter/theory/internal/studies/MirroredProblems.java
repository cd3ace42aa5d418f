package org.covscatter.theory.internal.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * Two problems that show whether held-out targets leak into a fit. They differ only in the targets
 * of one group of train rows. Outside that group, all columns predict the target equally well.
 * Inside it, the even columns do so in the first problem, and the odd columns in the second. So
 * only a step that has seen the group's targets can favour the right columns in both.
 *
 * <p>Swapping each even column with the next turns one problem into the other. So whatever ignores
 * the order of the columns is the same in both: the targets' mean and spread, the classes' sizes, a
 * grid of penalties that is scaled to the data, and the best penalty of such a grid.
 */
public record MirroredProblems(ToyProblem first, ToyProblem second) {
  /** Half of the train rows are in the group whose targets differ. */
  private static final int TRAIN_ROWS = 80;

  private static final int UNLABELED_ROWS = 30;
  private static final int OTHER_GROUPS = 4;
  private static final double NOISE = 0.5;

  /** Draws problems with twice {@code columnPairs} columns, and two classes or a number. */
  public static MirroredProblems draw(int columnPairs, boolean classes, long seed) {
    Random random = new Random(seed);
    int rows = TRAIN_ROWS + UNLABELED_ROWS;
    double[][] values = new double[rows][2 * columnPairs];
    double[] factors = new double[rows];
    List<Integer> groups = new ArrayList<>();
    // Rows come in pairs, of which the second is the first with its columns swapped.
    for (int pair = 0; 2 * pair < rows; pair++) {
      int group = pair % 2 == 0 ? 0 : 1 + pair / 2 % OTHER_GROUPS;
      // The latent factor sets the target. Its sign alternates so that each group has both classes.
      double factor = (pair / (2 * OTHER_GROUPS) % 2 == 0 ? 1 : -1) * random.nextDouble(0.5, 1.5);
      factors[2 * pair] = factor;
      factors[2 * pair + 1] = group == 0 ? -factor : factor;
      for (int column = 0; column < 2 * columnPairs; column++) {
        double value = 3 + factors[2 * pair + column % 2] + NOISE * random.nextGaussian();
        values[2 * pair][column] = value;
        values[2 * pair + 1][column ^ 1] = value;
      }
      groups.addAll(List.of(group, group));
    }
    Matrix all = Matrix.of(values);
    Matrix unlabeled = all.selectRows(IntStream.range(TRAIN_ROWS, rows).toArray());
    // In the second problem the two rows of each pair swap targets, which differ only in group 0.
    IntFunction<ToyProblem> problem =
        swap -> {
          LabeledRows train =
              new LabeledRows(
                  all.selectRows(IntStream.range(0, TRAIN_ROWS).toArray()),
                  Matrix.of(Matrices.of(TRAIN_ROWS, row -> target(factors[row ^ swap], classes))),
                  groups.subList(0, TRAIN_ROWS));
          return new ToyProblem(unlabeled, train, train.select(), train, seed);
        };
    return new MirroredProblems(problem.apply(0), problem.apply(1));
  }

  private static double[] target(double factor, boolean classes) {
    return classes ? Vectors.basis(2, factor > 0 ? 0 : 1) : new double[] {20 + 3 * factor};
  }
}
