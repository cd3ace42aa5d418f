package org.covscatter.theory.internal.contracts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.measure.Banks;
import org.covscatter.theory.internal.measure.Role;
import org.covscatter.theory.internal.measure.Variants;

/** What breaks no claim, but is most likely not what its author meant. */
public final class Oddities {
  private static final int QUESTIONS = 12;

  private Oddities() {}

  /** Returns a note on each oddity of a user's plugin. */
  public static List<String> of(Role role) {
    if (Role.isBuiltIn(role.plugin())) {
      return List.of();
    }
    List<String> notes = new ArrayList<>();
    try {
      if (role.plugin() instanceof WaveletFamily family && !Banks.twins(family).isEmpty()) {
        List<Integer> twins = Banks.twins(family);
        notes.add(
            Text.format(
                "the kernels h%d and h%d of %s are the same, so its features repeat each other; does response() use the scale?",
                twins.get(0), twins.get(1), role));
      }
      for (String key : role.plugin().spec().parameters().keySet()) {
        if (isIdle(role, key)) {
          notes.add(
              Text.format(
                  "the parameter %s of %s changed none of its answers, so a sweep over it would show nothing",
                  key, role));
        }
      }
    } catch (RuntimeException e) {
      return notes; // A claim reports what a plugin throws.
    }
    return notes;
  }

  private static boolean isIdle(Role role, String key) {
    Spec spec = role.plugin().spec();
    List<Plugin> others =
        Variants.specs(role.plugin(), key).stream()
            .flatMap(other -> Variants.configured(role.plugin(), other).stream())
            .toList();
    return !Variants.restore(role.plugin(), spec)
        && !others.isEmpty()
        && role.kind() != Backend.class
        && IntStream.range(0, QUESTIONS)
            .allMatch(
                seed -> {
                  double[] own = Answers.of(role, seed);
                  return others.stream()
                      .allMatch(other -> Arrays.equals(own, Answers.of(role.with(other), seed)));
                });
  }
}
