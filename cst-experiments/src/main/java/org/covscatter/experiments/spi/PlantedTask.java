package org.covscatter.experiments.spi;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.covscatter.InvalidInputException;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Spec;

/**
 * A classification problem with a known answer, on which {@code cst profile} tries each wavelet
 * family. Implementations must be safe to call from several threads.
 */
public interface PlantedTask extends Plugin {
  /**
   * The rows of one draw: 100 train, 100 validation, 800 test and 1,000 unlabeled ones, in that
   * order.
   */
  int DRAW_ROWS = 2000;

  /**
   * Draws the given number of independent rows, always from the same distribution. All randomness
   * must come from {@code random}.
   */
  PlantedRows sample(int rows, RandomGenerator random);

  /** Returns the number of layers that a transform needs for this task, the input included. */
  default int layers() {
    return 2;
  }

  /**
   * Returns the specs of the tasks that a profile runs when this task is named without parameters.
   * Several variants, such as the eight bands of {@code sweep}, are shown as a curve, and their
   * mean counts as one task.
   */
  default List<Spec> variants() {
    return List.of(spec());
  }

  /**
   * Returns the {@link #DRAW_ROWS} rows of one of a profile's independent draws, which are numbered
   * from 0. There is no need to override this method.
   *
   * @throws InvalidInputException if {@link #sample} gives another number of rows than it was asked
   *     for
   */
  default PlantedRows draw(long seed, int draw) {
    long drawSeed =
        new SplittableRandom(seed).nextLong() + ((long) spec().toString().hashCode() << 32) + draw;
    PlantedRows drawn = sample(DRAW_ROWS, new PortableRandom(drawSeed));
    if (drawn.rows().rows() != DRAW_ROWS) {
      throw InvalidInputException.of(
          "the task %s gave %,d rows for %,d", name(), drawn.rows().rows(), DRAW_ROWS);
    }
    return drawn;
  }
}
