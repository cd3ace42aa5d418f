package org.covscatter.theory.internal.contracts;

import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Sample;
import org.covscatter.theory.internal.measure.Banks;
import org.covscatter.theory.internal.measure.Questions;
import org.covscatter.theory.internal.measure.Role;
import org.covscatter.theory.internal.studies.Rehearsal;

/** All that a plugin of any kind does for one made-up question, as numbers. */
final class Answers {
  private Answers() {}

  /**
   * Tells whether it stands for a method with searched values, whose spec is not a plugin's own.
   */
  static boolean isTyped(Role role) {
    return Role.inStudy(role.plugin()).isPresent() && Rehearsal.isTyped(role.plugin());
  }

  /** Returns no numbers if the plugin refuses the question. */
  static double[] of(Role role, long seed) {
    Plugin plugin = role.plugin();
    try {
      if (Role.inStudy(plugin).isPresent()) {
        return Rehearsal.answer(plugin, seed);
      } else if (role.kind() == Backend.class) {
        Matrix rows = new Sample(8, 4, Sample.Shape.CORRELATED, 1, seed).matrix();
        return Probes.fingerprint(
            ((Backend) plugin).moments(rows, 1).spectrum(Vectors.of(4, i -> 1), 1));
      }
      int scales = 0;
      if (role.kind() == WaveletFamily.class) {
        List<Integer> accepted = Banks.fewestAcceptedScales((WaveletFamily) plugin, 4);
        if (accepted.isEmpty()) {
          return new double[0];
        }
        scales = accepted.get(Math.floorMod(seed, accepted.size()));
      }
      return Questions.ask(plugin, role.kind(), scales, seed).get();
    } catch (InvalidInputException refused) {
      return new double[0];
    }
  }
}
