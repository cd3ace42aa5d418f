package org.covscatter.experiments.internal.sweeps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.folds.SplitRunner;
import org.covscatter.experiments.internal.folds.StudyPlan;
import org.covscatter.experiments.internal.methods.Methods;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;

/** The paper's experiments. Each runs a plan, and gives its curves. */
public enum Experiment {
  STABILITY("ridge", "pca", "vnn") {
    @Override
    public List<Panel> run(StudyPlan plan, boolean hasUsersData, DoubleConsumer progress) {
      requireUnpruned(plan);
      Map<String, Method.Search> methods = withOneOperator(plan);
      return onePanel(
          StabilitySweep.on(plan.data(), plan.splits()), plan.runner(progress), methods);
    }
  },

  PRUNING("ridge", "pca") {
    @Override
    public List<Panel> run(StudyPlan plan, boolean hasUsersData, DoubleConsumer progress) {
      requireUnpruned(plan);
      return onePanel(
          new PruningSweep(Sweep.error(plan.data())),
          plan.runner(progress),
          Methods.create(plan.methods(), plan.grid()));
    }
  },

  LABELS("ridge", "pca") {
    @Override
    public List<Panel> run(StudyPlan plan, boolean hasUsersData, DoubleConsumer progress) {
      return varyLabels(plan, false, plan.grid(), progress);
    }
  },

  AGGREGATION("ridge") {
    @Override
    public List<Panel> run(StudyPlan plan, boolean hasUsersData, DoubleConsumer progress) {
      return varyLabels(plan, true, plan.grid().orElse("aggregation", "mean"), progress);
    }
  },

  /**
   * The stability experiment on synthetic data sets with ever heavier tails, and on the user's
   * table if there is one.
   */
  TAILS("ridge", "pca", "vnn") {
    @Override
    public List<Panel> run(StudyPlan plan, boolean hasUsersData, DoubleConsumer progress) {
      requireUnpruned(plan);
      Map<String, Method.Search> methods = withOneOperator(plan);
      if (plan.compute().graph() != null) {
        throw new InvalidInputException(
            "the tails experiment has synthetic columns of its own, and takes no graph");
      }
      Map<String, SplitRunner> runners = new LinkedHashMap<>();
      for (double tail : new double[] {0.1, 0.5, 0.9}) {
        Dataset data = Dataset.synthetic(tail, plan.seed());
        runners.put(
            "tail " + tail,
            new SplitRunner(
                data,
                Split.random(data, plan.splits().size(), plan.seed()),
                plan.seed(),
                plan.compute(),
                progress));
      }
      if (hasUsersData) {
        runners.put("your table", plan.runner(progress));
      }
      List<Panel> panels = new ArrayList<>();
      runners.forEach(
          (title, whole) -> {
            SplitRunner runner =
                whole.during(
                    (double) panels.size() / runners.size(),
                    (panels.size() + 1.0) / runners.size());
            panels.add(
                new Panel(
                    title,
                    Curves.of(StabilitySweep.on(runner.data(), runner.splits()), runner, methods),
                    spectrum(runner)));
          });
      return panels;
    }
  };

  @SuppressWarnings("ImmutableEnumChecker") // The list is immutable.
  private final List<String> baselines;

  Experiment(String... baselines) {
    this.baselines = List.of(baselines);
  }

  /** Returns the experiment that a user named. */
  public static Experiment named(String key) {
    return Stream.of(values())
        .filter(experiment -> experiment.key().equals(key))
        .findFirst()
        .orElseThrow(
            () ->
                InvalidInputException.of(
                    "unknown experiment '%s'; there are %s",
                    key,
                    Stream.of(values()).map(Experiment::key).collect(Collectors.joining(", "))));
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the methods that the paper draws beside the transforms. */
  public List<String> baselines() {
    return baselines;
  }

  /**
   * Runs it.
   *
   * @param hasUsersData whether the plan's data is the user's, and not the default synthetic one
   */
  public abstract List<Panel> run(StudyPlan plan, boolean hasUsersData, DoubleConsumer progress);

  void requireUnpruned(StudyPlan plan) {
    Stream<SearchSpace> spaces =
        Stream.concat(
            Stream.of(plan.grid()),
            plan.methods().stream().map(spec -> Methods.resolve(spec, plan.grid()).space()));
    if (spaces.anyMatch(space -> !space.texts("pruning", "none").equals(List.of("none")))) {
      throw InvalidInputException.of(
          "the %s experiment starts from unpruned trees; give no pruning setting", key());
    }
  }

  /**
   * The operators differ much in stability, which validation error doesn't show, so a search would
   * mix them across splits.
   */
  private static Map<String, Method.Search> withOneOperator(StudyPlan plan) {
    return Methods.create(plan.methods(), plan.grid().orElse("operator", "inverted"));
  }

  private static List<Panel> varyLabels(
      StudyPlan plan, boolean aggregated, SearchSpace grid, DoubleConsumer progress) {
    Map<String, Method.Search> methods = Methods.create(plan.methods(), grid);
    return onePanel(
        LabelsSweep.on(plan.data(), plan.splits(), aggregated, grid),
        plan.runner(progress),
        methods);
  }

  private static List<Panel> onePanel(
      Sweep sweep, SplitRunner runner, Map<String, Method.Search> methods) {
    return List.of(new Panel("", Curves.of(sweep, runner, methods), List.of()));
  }

  /**
   * Returns the eigenvalues of the data's covariance, before standardising, as shares of the
   * largest.
   */
  private static List<Double> spectrum(SplitRunner runner) {
    Dataset data = runner.data();
    Matrix rows = data.select(data.allRows(), data.fillFrom(data.allRows()));
    double[] variances =
        runner
            .compute()
            .builder()
            .layers(1)
            .standardize(false)
            .build()
            .fit(rows)
            .spectrum()
            .variances();
    return Arrays.stream(variances).mapToObj(variance -> variance / variances[0]).toList();
  }
}
