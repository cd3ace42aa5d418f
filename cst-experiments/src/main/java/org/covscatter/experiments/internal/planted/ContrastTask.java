package org.covscatter.experiments.internal.planted;

import java.util.List;

/**
 * Tests a family's selectivity: the classes differ in which of two neighbouring bands is louder.
 */
public final class ContrastTask extends EnergyTask {
  @Override
  public String name() {
    return "contrast";
  }

  @Override
  public String description() {
    return "Selectivity: the classes differ in which of two neighbouring bands is louder";
  }

  @Override
  List<String> classes() {
    return List.of("upper", "lower");
  }

  @Override
  double change(int frequency) {
    return frequency < 10 || frequency > 17 ? 0 : frequency <= 13 ? 0.6 : -0.6;
  }
}
