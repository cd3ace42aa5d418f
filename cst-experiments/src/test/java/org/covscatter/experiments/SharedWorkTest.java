package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Note;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.folds.Compute;
import org.covscatter.experiments.internal.folds.FittedChoice;
import org.covscatter.experiments.internal.folds.RunResults;
import org.covscatter.experiments.internal.folds.SplitRunner;
import org.covscatter.experiments.internal.methods.Methods;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.api.Test;

/** Each piece of work is done once, whoever asks for it, and all of it shows as progress. */
class SharedWorkTest {
  private static final Dataset DATA = Cohorts.adults(200, 8, 20, 80, 1);
  private static final SearchSpace GRID = new SearchSpace(Map.of(), true);

  private static <T> RunResults<T> run(
      Method.Search search,
      int threads,
      DoubleConsumer progress,
      Function<FittedChoice, T> measure) {
    return new SplitRunner(DATA, Split.random(DATA, 1, 0), 0, Compute.on(threads), progress)
        .run(Map.of("own", search), measure);
  }

  private static Settings tree(int layers) {
    return Cst.builder().layers(layers).build().settings();
  }

  @Test
  void everyTransformOfAFoldHasTheOneSpectrum() {
    Fold fold = Cohorts.prepare(DATA, Split.random(DATA, 1, 0).get(0)).fold();
    FittedCst shared =
        fold.withRows(fold.validation(), fold.train()).transform(tree(3), warning -> {});
    assertThat(shared.spectrum()).isSameAs(fold.base(true).spectrum());
    assertThat(shared.transform(DATA.features()).row(0))
        .containsExactly(
            Cst.builder().layers(3).build().fit(fold.fit()).transform(DATA.features()).row(0),
            within(1e-12));
  }

  @Test
  void aTransformIsFittedLikeAnotherOnlyUnderItsEstimatorAndUnits() {
    FittedCst first = Cst.builder().build().fit(DATA.features());
    for (Cst.Builder other :
        List.of(Cst.builder().estimator("ledoit-wolf"), Cst.builder().standardize(false))) {
      assertThatThrownBy(() -> other.build().fitLike(first, DATA.features()))
          .hasMessageContaining("estimator sample and standardize=true");
    }
    Cst pruned = Cst.builder().layers(3).pruning("energy:tau=0.4").build();
    assertThat(pruned.fitLike(first, DATA.features()).energies())
        .isEqualTo(pruned.fit(DATA.features()).energies());
  }

  @Test
  void aPluginChoosesAmongTransformsAsAFamilyDoes() {
    Function<FittedChoice, Double> error = fitted -> fitted.split().score(fitted.model());
    Method.Search family =
        Methods.resolve("hann:scales=4,layers=2|3,operator=inverted", GRID).search();
    assertThat(
            run(fold -> fold.chooseAmong(List.of(tree(2), tree(3)), GRID), 2, share -> {}, error)
                .results())
        .isEqualTo(run(family, 2, share -> {}, error).results());
  }

  @Test
  void progressMovesWithinOneMethodOfOurs() {
    List<Double> shares = new ArrayList<>();
    Cohorts.study(DATA).methods("ensemble").onProgress(shares::add).build().train("age");
    assertThat(shares).hasSizeGreaterThan(20).isSorted().endsWith(1.0);
    assertThat(Vectors.of(shares.size(), i -> shares.get(i) - (i == 0 ? 0 : shares.get(i - 1))))
        .matches(steps -> Arrays.stream(steps).allMatch(step -> step < 0.25));
  }

  @Test
  void aPluginsCandidatesGiveProgressAndTheirNotesInOrder() {
    List<Double> shares = new ArrayList<>();
    List<String> names = List.of("a", "b", "c", "d", "e", "f");
    Method.Search mean = Methods.resolve("mean", GRID).search();
    RunResults<String> results =
        run(
            fold ->
                Choice.best(
                    fold.sideBySide(
                        names,
                        (context, name) -> {
                          context.note(name);
                          return mean.choose(context);
                        })),
            2,
            shares::add,
            FittedChoice::method);
    assertThat(results.notes())
        .map(Note::toString)
        .isEqualTo(names.stream().map(name -> "own: " + name).toList());
    assertThat(shares).hasSizeGreaterThan(names.size());
  }

  @Test
  void aFailureOnAnotherThreadArrivesAsItWas() {
    IllegalStateException fault = new IllegalStateException("a bug");
    assertThatThrownBy(
            () ->
                run(
                    fold ->
                        Choice.best(
                            fold.sideBySide(
                                List.of(1, 2, 3),
                                (context, number) -> {
                                  throw fault;
                                })),
                    2,
                    share -> {},
                    FittedChoice::method))
        .isSameAs(fault);
  }
}
