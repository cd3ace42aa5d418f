package org.covscatter.internal.settings;

import java.util.ArrayList;
import java.util.List;

/** Reads lists of plugins' specs, such as {@code hann:overlap=4,warp=false,monic}. */
public final class SpecLists {
  private SpecLists() {}

  /**
   * Splits lists at their commas. A comma also separates a spec's parameters, so an item of the
   * form {@code key=value} belongs to the spec before it.
   */
  public static List<String> split(List<String> lists) {
    List<String> specs = new ArrayList<>();
    for (String list : lists) {
      for (String part : list.split(",", -1)) {
        String item = part.strip();
        if (item.matches("[^:]*=.*") && !specs.isEmpty()) {
          String before = specs.remove(specs.size() - 1);
          specs.add(before + (before.contains(":") ? "," : ":") + item);
        } else {
          specs.add(item);
        }
      }
    }
    return specs;
  }
}
