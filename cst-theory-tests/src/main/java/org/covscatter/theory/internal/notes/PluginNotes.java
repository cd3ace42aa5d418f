package org.covscatter.theory.internal.notes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.Note;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.plugins.Banks;
import org.covscatter.theory.internal.plugins.ParameterVariants;
import org.covscatter.theory.internal.plugins.PluginRole;

/** Notes on what breaks no claim, but is most likely not what a plugin's author meant. */
public final class PluginNotes {
  private static final int PROBES = 12;

  private PluginNotes() {}

  /** Returns a note on each oddity of a user's plugin. */
  public static List<Note> of(PluginRole role) {
    if (PluginRole.isBuiltIn(role.plugin())) {
      return List.of();
    }
    List<Note> notes = new ArrayList<>();
    try {
      if (role.plugin() instanceof WaveletFamily family
          && !Banks.identicalKernels(family).isEmpty()) {
        List<Integer> identicalKernels = Banks.identicalKernels(family);
        notes.add(
            Note.of(
                VerifierNote.IDENTICAL_KERNELS,
                "the kernels h%d and h%d of %s are the same, so its features repeat each other; does %s use the scale?",
                identicalKernels.get(0),
                identicalKernels.get(1),
                role,
                UserOption.RESPONSE));
      }
      for (String key : role.plugin().spec().parameters().keySet()) {
        if (hasNoEffect(role, key)) {
          notes.add(
              Note.of(
                  VerifierNote.PARAMETER_WITHOUT_EFFECT,
                  "the parameter %s of %s changed none of its answers, so a sweep over it would show nothing",
                  key,
                  role));
        }
      }
    } catch (RuntimeException e) {
      return notes; // A claim reports what a plugin throws.
    }
    return notes;
  }

  /**
   * Tells whether other values of a parameter leave the plugin's answers the same. That shows
   * nothing for a backend, whose answers must never change, or for a plugin that {@code configure}
   * changes in place.
   */
  private static boolean hasNoEffect(PluginRole role, String key) {
    Spec spec = role.plugin().spec();
    List<Plugin> variants =
        ParameterVariants.specs(role.plugin(), key).stream()
            .flatMap(other -> ParameterVariants.configured(role.plugin(), other).stream())
            .toList();
    boolean changedInPlace = ParameterVariants.restore(role.plugin(), spec);
    return !changedInPlace
        && !variants.isEmpty()
        && role.kind() != Backend.class
        && IntStream.range(0, PROBES)
            .allMatch(
                seed -> {
                  double[] original = Fingerprints.of(role, seed);
                  return variants.stream()
                      .allMatch(
                          other ->
                              Arrays.equals(original, Fingerprints.of(role.with(other), seed)));
                });
  }
}
