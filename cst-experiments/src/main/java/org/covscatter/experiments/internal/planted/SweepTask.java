package org.covscatter.experiments.internal.planted;

import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.spi.Spec;

/**
 * Tests a family's coverage: the classes differ in the energy of one of eight bands, of which band
 * 0 has the most variance.
 */
public final class SweepTask extends EnergyTask {
  private static final int BANDS = 8;

  private final int band;

  /** Creates the task for band 0. */
  public SweepTask() {
    this(0);
  }

  private SweepTask(int band) {
    this.band = band;
  }

  @Override
  public String name() {
    return "sweep";
  }

  @Override
  public String description() {
    return "Coverage: the classes differ in the energy of one band, from 0 (most variance) to 7 (least)";
  }

  @Override
  public Spec spec() {
    return Spec.of(name()).with("band", band);
  }

  @Override
  public SweepTask configure(Spec spec) {
    spec.require(spec.integer("band") >= 0 && spec.integer("band") < BANDS, "band", "from 0 to 7");
    return new SweepTask(spec.integer("band"));
  }

  @Override
  public List<Spec> variants() {
    return IntStream.range(0, BANDS).mapToObj(each -> spec().with("band", each)).toList();
  }

  @Override
  double change(int frequency) {
    return frequency > 4 * band && frequency <= 4 * band + 4 ? 0.7 : 0;
  }
}
