package org.covscatter.experiments.internal.methods;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.covscatter.InvalidInputException;
import org.covscatter.experiments.internal.folds.Compute;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;

/**
 * What a profile runs on each task: the families, each choosing among its banks, and three
 * controls.
 */
public final class ProfileMethods {
  public static final List<String> CONTROLS = List.of("krr", "pca-energies", "pca-bands");

  private ProfileMethods() {}

  /**
   * Returns the controls and then the families. {@code layers} lists the depths to try, unless the
   * user gave some.
   */
  public static Map<String, Method.Search> of(
      List<String> families, String layers, SearchSpace given, Compute compute) {
    SearchSpace space =
        given
            .orElse("scales", "4,8")
            .orElse("layers", layers)
            .orElse("operator", "log,normalized,inverted")
            .orElse("aggregation", "summary")
            .orElse("scaling", "log")
            .orElse("readout", "kernel")
            .orElse("kernel", "linear");
    Map<String, Method.Search> methods = new LinkedHashMap<>();
    methods.put(
        CONTROLS.get(0), new KrrMethod().search(new SearchSpace(Map.of(), space.standardize())));
    methods.put(CONTROLS.get(1), PcaControls.energies(space.standardize()));
    methods.put(CONTROLS.get(2), PcaControls.bands(space, compute));
    for (String spec : families) {
      Plugins.resolve(WaveletFamily.class, Spec.parse(spec).name());
      ResolvedMethod resolved = Methods.resolve(spec, space);
      if (CONTROLS.contains(spec) || !(resolved.variants().get(0) instanceof FamilyMethod family)) {
        throw InvalidInputException.of(
            "the family %s has the name of a method or a control; rename it to profile it",
            Text.quote(spec));
      }
      methods.put(spec, KrrMethod.bestOnLabeledRows(family.search(resolved.space())));
    }
    return methods;
  }
}
