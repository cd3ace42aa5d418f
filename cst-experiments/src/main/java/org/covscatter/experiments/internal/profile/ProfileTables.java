package org.covscatter.experiments.internal.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.covscatter.experiments.internal.render.Provenance;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.TextGrid;

/** A profile's tables as cells of text, for a terminal, a page and a paper alike. */
record ProfileTables(ProfileResults results, Provenance provenance) {
  /** Returns the headings, and then a row for the Bayes rule and for each method. */
  List<List<String>> errors(List<TaskResult> taskResults) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("method", taskResults, this::heading));
    if (taskResults.stream().anyMatch(taskResult -> !Double.isNaN(taskResult.bayesError()))) {
      rows.add(
          row("Bayes rule", taskResults, taskResult -> taskResult.show(taskResult.bayesError())));
    }
    for (String method : results.methods()) {
      rows.add(
          row(
              method,
              taskResults,
              taskResult ->
                  taskResult.show(taskResult.mean(method))
                      + (Double.isNaN(taskResult.standardError(method))
                          ? ""
                          : " ± " + taskResult.show(taskResult.standardError(method)))));
    }
    return rows;
  }

  /** A task's variant is headed by its parameters alone, since its table names the task. */
  private String heading(TaskResult taskResult) {
    return results.taskResults().contains(taskResult)
        ? taskResult.name()
        : taskResult.name().replaceFirst(".*?:", "");
  }

  String errorsCaption() {
    List<String> sentences = new ArrayList<>();
    for (ProfileResults.BankTable bankTable : results.bankTables()) {
      TaskResult first = bankTable.first();
      sentences.add(
          Text.format(
              "On %s: the test %s, as mean ± standard error over %s.",
              bankTable.where(),
              first.rate() ? "error rate in percent" : "mean absolute error",
              first.planted()
                  ? Text.count(first.errors(results.reference()).length, "independent draw")
                  : provenance.protocol() + ", corrected for their overlap"));
    }
    results
        .curves()
        .forEach(
            curve ->
                sentences.add(
                    Text.format(
                        "The column %s is the mean of its %d variants.",
                        curve.name(), curve.parts().size())));
    return String.join(" ", sentences);
  }

  /** Returns the headings, and then each family's paired differences from the reference. */
  List<List<String>> differences() {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(row("minus " + results.reference(), results.taskResults(), TaskResult::name)));
    results.families().stream()
        .filter(family -> !family.equals(results.reference()))
        .forEach(
            family ->
                rows.add(
                    row(
                        family,
                        results.taskResults(),
                        taskResult -> cell(results.contrast(family, taskResult).orElseThrow()))));
    return rows;
  }

  String differencesCaption() {
    return Text.format(
        "Paired differences, each with its p-value under Holm's correction for the %s shown. Below 0 is better.",
        Text.count(results.contrasts().size(), "comparison"));
  }

  private static String cell(Contrast contrast) {
    String p =
        Double.isNaN(contrast.holmP())
            ? "no test"
            : contrast.holmP() < 0.001 ? "p < 0.001" : Text.format("p = %.3f", contrast.holmP());
    return (contrast.difference() > 0 ? "+" : "")
        + contrast.taskResult().show(contrast.difference())
        + " ("
        + p
        + ")";
  }

  List<List<String>> banks(ProfileResults.BankTable bankTable) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "family",
                    "error",
                    "drift, %",
                    "bank chosen most often",
                    "A",
                    "B",
                    "slope",
                    "µs a row")));
    for (BankFacts facts : bankTable.banks()) {
      rows.add(
          List.of(
              facts.family(),
              bankTable.first().show(facts.error()),
              brief(100 * facts.drift()),
              facts.bankName(),
              brief(facts.frame().lower()),
              brief(facts.frame().upper()),
              brief(facts.slope()),
              brief(facts.microseconds())));
    }
    return rows;
  }

  String banksCaption(ProfileResults.BankTable bankTable) {
    return Text.format(
        "Drift against error on %s. Drift is the mean squared change of the chosen transform's features below the root, over their mean square, when the covariance comes from %d rows."
            + " A and B are the frame bounds, the slope is γ times the largest Lipschitz constant, and the time is that of the transform on one core.",
        bankTable.where(), DrawScore.DRIFT_ROWS);
  }

  private static String brief(double value) {
    return Double.isNaN(value) ? "-" : Text.number(value, 3);
  }

  private static List<String> row(
      String first, List<TaskResult> taskResults, Function<TaskResult, String> cell) {
    return Stream.concat(Stream.of(first), taskResults.stream().map(cell)).toList();
  }

  static TextGrid grid(List<List<String>> rows) {
    TextGrid grid = new TextGrid(rows.get(0).toArray(String[]::new));
    rows.stream().skip(1).forEach(row -> grid.add(row.toArray(String[]::new)));
    return grid;
  }
}
