package org.covscatter.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.covscatter.InvalidInputException;
import org.covscatter.Predictor;
import org.covscatter.experiments.internal.loss.Least;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.internal.protocol.SplitRunner;
import org.covscatter.experiments.internal.render.Captions;
import org.covscatter.experiments.internal.render.Provenance;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.Method;
import org.covscatter.internal.support.ModelJson;
import org.covscatter.internal.support.Text;
import org.covscatter.internal.support.Vectors;

/** A predictor, with the cross-validation that chose its settings. Immutable. */
public final class Training {
  private static final int FEWEST_LABELS = 3;

  private static final int FEW_GROUPS = 30;

  private final Dataset data;
  private final Predictor predictor;
  private final Choice choice;
  private final double meanError;
  private final Provenance provenance;

  private record Trained(Choice choice, List<Predictor.Member> members) {}

  Training(
      SplitRunner runner,
      Map<String, Method.Search> methods,
      String target,
      Provenance provenance) {
    data = runner.data();
    SplitRunner.Outcome<Trained> outcome =
        runner.run(
            methods,
            (name, method, run) -> {
              Choice chosen = method.choose(run.fold());
              return new Trained(chosen, chosen.learner().apply(run.fold()).members());
            });
    Trained best =
        Least.of(
            outcome.results().values().stream().map(one -> one.get(0)).toList(),
            trained -> trained.choice().loss());
    choice = best.choice();
    predictor =
        data.hasClasses()
            ? Predictor.classifier(target, data.classes(), best.members())
            : Predictor.of(target, best.members());
    meanError = errorOfMean(data);
    List<String> notes = new ArrayList<>(outcome.notes());
    if (best.members().stream().anyMatch(member -> member.readout().landmarks().isPresent())) {
      notes.add(
          "a kernel readout holds the features of its training rows, from which those rows can be recovered; if they are patient data, so is the model file");
    }
    long groups = data.labeledRows().stream().map(data.grouping()::of).distinct().count();
    if (groups < FEW_GROUPS) {
      notes.add(
          Text.format(
              "only %d %s chose among many candidates, so the error may be far too low; evaluate with folds() for a fair one",
              groups, data.grouping().isUsed() ? "groups" : "rows"));
    }
    this.provenance = provenance.withNotes(notes);
  }

  /** Returns the one split of training, in which every row with a target is a train row. */
  static Split split(Dataset data) {
    List<Integer> labeled = data.labeledRows();
    long groups = labeled.stream().map(data.grouping()::of).distinct().count();
    if (labeled.size() < FEWEST_LABELS) {
      throw InvalidInputException.of(
          "training needs at least %d rows with a target, but there are %d",
          FEWEST_LABELS, labeled.size());
    } else if (groups < 2) {
      throw new InvalidInputException(
          "training leaves out one group at a time, but all rows with a target are in one");
    }
    return new Split(
        data.allRows().stream().filter(row -> !data.isLabeled(row)).toList(),
        labeled,
        List.of(),
        List.of());
  }

  /** Returns the error of the other groups' mean, or of always naming the commonest class. */
  private static double errorOfMean(Dataset data) {
    List<Integer> labeled = data.labeledRows();
    double[] all = data.targets(labeled);
    if (data.hasClasses()) {
      return 1
          - (double)
                  Collections.max(
                      Arrays.stream(all)
                          .boxed()
                          .collect(Collectors.groupingBy(place -> place, Collectors.counting()))
                          .values())
              / all.length;
    }
    double mean = Vectors.mean(all);
    double sum = 0;
    for (List<Integer> group :
        labeled.stream().collect(Collectors.groupingBy(data.grouping()::of)).values()) {
      double[] own = data.targets(group);
      double others = mean + (mean - Vectors.mean(own)) * own.length / (all.length - own.length);
      sum += Arrays.stream(own).map(value -> Math.abs(value - others)).sum();
    }
    return sum / all.length;
  }

  /** Returns the transforms, fitted on all rows, with readouts fitted on all labeled rows. */
  public Predictor predictor() {
    return predictor;
  }

  /**
   * Returns the mean absolute error, or the error rate, with each row or group left out in turn. It
   * chose the settings, so it is optimistic; {@link Study#evaluate} scores on rows that chose
   * nothing.
   */
  public double error() {
    return choice.error();
  }

  /** Returns what the user should know, a line each: candidates that were skipped, and warnings. */
  public List<String> notes() {
    return provenance.notes();
  }

  /** Returns the chosen settings and their error, for a terminal. */
  public String toText() {
    return Text.format(
        """
        Chosen by leave-one-%sout cross-validation on %,d labeled rows:
          %s
        %s %s, against %s for the %s. It chose the settings, so it is optimistic.
        """,
        data.grouping().isUsed() ? "group-" : "",
        data.labeledRows().size(),
        Captions.settings(choice.settings()).replace("; ", "\n  "),
        data.hasClasses() ? "Error rate" : "MAE",
        Text.number(error()),
        Text.number(meanError),
        data.hasClasses() ? "commonest class" : "mean");
  }

  /** Returns the same as one JSON object. */
  public String toJson() {
    return provenance.json(
        ModelJson.object("chosen", choice.settings(), "error", error(), "errorOfMean", meanError));
  }
}
