package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.spi.Plugins;
import org.junit.jupiter.api.Test;

class BuiltInStudyPluginsTest {
  @Test
  void methodsReadoutsAndTasksKeepTheirPromises() {
    List<Verdict> verdicts =
        Verifier.installed()
            .methods("mean", "ridge", "pca:components=2", "krr", "hann:scales=4,layers=2")
            .with(Plugins.installed(Readout.class))
            .with(List.of(Plugins.resolve(PlantedTask.class, "spike")))
            .tries(6)
            .run();
    assertThat(verdicts)
        .hasSize(7 * 8 + 3)
        .noneMatch(verdict -> verdict.status() == Verdict.Status.FAILS);
    assertThat(verdicts)
        .filteredOn(verdict -> !Set.of("saved-model", "uses-weights").contains(verdict.claim()))
        .allMatch(verdict -> verdict.status() == Verdict.Status.HOLDS);
  }
}
