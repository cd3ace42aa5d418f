package org.covscatter.theory.internal.notes;

import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.plugins.Banks;
import org.covscatter.theory.internal.plugins.PluginRole;
import org.covscatter.theory.internal.plugins.ProbeCalls;
import org.covscatter.theory.internal.studies.StudyPlugins;

/** A plugin's outputs for one made-up input, by which two plugins can be told apart. */
public final class Fingerprints {
  private Fingerprints() {}

  /** Takes any plugin but a backend, and returns no numbers if it refuses the input. */
  public static double[] of(PluginRole role, long seed) {
    Plugin plugin = role.plugin();
    try {
      if (PluginRole.ofStudyPlugin(plugin).isPresent()) {
        return StudyPlugins.fingerprint(plugin, seed);
      }
      int scales = 0;
      if (role.kind() == WaveletFamily.class) {
        List<Integer> accepted = Banks.fewestAcceptedScales((WaveletFamily) plugin, 4);
        if (accepted.isEmpty()) {
          return new double[0];
        }
        scales = accepted.get(Math.floorMod(seed, accepted.size()));
      }
      return ProbeCalls.start(plugin, role.kind(), scales, seed).get();
    } catch (InvalidInputException refused) {
      return new double[0];
    }
  }
}
