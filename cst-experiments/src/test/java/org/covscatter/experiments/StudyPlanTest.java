package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.covscatter.experiments.internal.folds.Compute;
import org.covscatter.experiments.internal.folds.StudyPlan;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.internal.scores.Scores;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.settings.GivenPlugins;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.Test;

class StudyPlanTest {
  private static final Dataset DATA = Cohorts.adults(120, 12, 20, 80, 1);

  private static StudyPlan plan(String... methods) {
    return new StudyPlan(
        DATA,
        Split.random(DATA, 2, 0),
        List.of(methods),
        new SearchSpace(Map.of(), true),
        5,
        Compute.on(2));
  }

  private static <T> T copied(T value, Class<T> type) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return type.cast(
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
  }

  @Test
  void oneMethodsPlanAndItsResultSurviveAsBytes() throws Exception {
    Scores together = Scores.of(plan("ridge", "pca", "ensemble"), "ridge", share -> {});
    for (String method : List.of("pca", "ensemble")) {
      Scores alone =
          copied(
              Scores.of(copied(plan(method), StudyPlan.class), method, share -> {}), Scores.class);
      assertThat(alone.test(method)).containsExactly(together.test(method), within(1e-12));
      assertThat(together.notes()).containsAll(alone.notes());
    }
  }

  /** The order that docs/architecture.md gives. */
  @Test
  void aStackTraceInTheFeatureStepReadsFromTheSplitDown() {
    List<String> classes = new ArrayList<>();
    WaveletFamily spy =
        new WaveletFamily() {
          @Override
          public String name() {
            return "spy";
          }

          @Override
          public FilterBank design(int scales, double[] eigenvalues) {
            List<String> stack =
                Stream.of(new Throwable().getStackTrace())
                    .map(StackTraceElement::getFileName)
                    .toList();
            if (classes.isEmpty() && stack.contains("GroupFeatures.java")) {
              classes.addAll(stack);
            }
            return (scale, lambda) -> Math.exp(-scale * lambda);
          }
        };
    Thread thread = Thread.currentThread();
    ClassLoader loader = thread.getContextClassLoader();
    thread.setContextClassLoader(new GivenPlugins(loader, List.of(spy)));
    try {
      Cohorts.small().threads(1).methods("spy:cross-fit=2").build().evaluate();
    } finally {
      thread.setContextClassLoader(loader);
    }
    Collections.reverse(classes);
    List<String> steps =
        Stream.of("SplitRunner", "TreeSearch", "WorkItem", "GroupFeatures")
            .map(name -> name + ".java")
            .toList();
    assertThat(classes.stream().filter(steps::contains).map(steps::indexOf).toList())
        .isSorted()
        .contains(0, 1, 2, 3);
  }
}
