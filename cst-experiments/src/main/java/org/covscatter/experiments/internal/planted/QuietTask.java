package org.covscatter.experiments.internal.planted;

/**
 * Tests a family's reach: the classes differ in directions with under a hundredth of the top
 * variance.
 */
public final class QuietTask extends EnergyTask {
  @Override
  public String name() {
    return "quiet";
  }

  @Override
  public String description() {
    return "Reach: the classes differ in the energy of the directions with the least variance";
  }

  @Override
  double change(int frequency) {
    return frequency >= 24 ? 0.5 : 0;
  }
}
