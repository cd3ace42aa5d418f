package org.covscatter.experiments.internal.render;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.internal.scores.ResultTables;
import org.covscatter.experiments.internal.scores.Scores;
import org.covscatter.experiments.internal.scores.Significance;
import org.covscatter.experiments.internal.scores.TestRowComparison;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.TextGrid;

/** The summary of an evaluation as cells of text, for a terminal, a page and a paper alike. */
public record ScoreTable(Scores scores, Provenance provenance) {
  private static final Map<String, String> LABELS =
      Map.of("balancedAccuracy", "balanced accuracy", "auc", "AUC");

  /** Writes the summary in the format that the file's extension names. */
  public void write(Path file, ResultTables tables) throws IOException {
    TableFormats.write(file, tables::summary, rows(), explanation());
  }

  String errorLabel() {
    return "test " + scores.data().metric().label();
  }

  /** Returns the headings, and then a row for each method. */
  List<List<String>> rows() {
    List<String> headings = new ArrayList<>(List.of("method", errorLabel()));
    if (isUneven()) {
      headings.add("pooled");
    }
    scores.metrics(scores.reference()).keySet().stream()
        .skip(1)
        .forEach(key -> headings.add(LABELS.getOrDefault(key, key)));
    if (!provenance.isOfSavedModel()) {
      headings.addAll(List.of("minus " + scores.reference(), "95% interval", "p", "wins"));
    }
    return Stream.concat(Stream.of(headings), scores.methods().stream().map(this::row)).toList();
  }

  private List<String> row(String method) {
    double size = typicalError();
    List<String> cells =
        new ArrayList<>(
            List.of(
                method,
                scores.lacksScores() || scores.splits().size() == 1
                    ? Captions.number(scores.mean(method), "", size)
                    : Captions.spread(scores.test(method), "", size)));
    if (isUneven()) {
      cells.add(Captions.number(scores.pooled(method), "", size));
    }
    scores.metrics(method).keySet().stream()
        .skip(1)
        .forEach(metric -> cells.add(Captions.number(scores.mean(method, metric), "", 1)));
    if (!provenance.isOfSavedModel()) {
      cells.addAll(
          method.equals(scores.reference())
              ? Collections.nCopies(4, "-")
              : comparison(method, size));
    }
    return cells;
  }

  private List<String> comparison(String method, double size) {
    Significance test = scores.significance(method);
    boolean tested = !Double.isNaN(test.p());
    return List.of(
        Captions.number(scores.difference(method), "+", size),
        !Double.isNaN(test.low())
            ? Captions.number(test.low(), "+", size)
                + ", "
                + Captions.number(test.high(), "+", size)
            : scores.isIdentical(method) ? "identical" : "-",
        !tested ? "-" : test.p() < 0.001 ? "<0.001" : Text.format("%.3f", test.p()),
        scores.lacksScores() ? "-" : Long.toString(scores.wins(method)));
  }

  /**
   * Tells whether the test sets differ so much in size that the mean over them isn't that over
   * their rows.
   */
  private boolean isUneven() {
    IntSummaryStatistics sizes = testSizes();
    return sizes.getMax() > 1 + 1.5 * sizes.getMin();
  }

  private IntSummaryStatistics testSizes() {
    return scores.splits().stream().mapToInt(split -> split.test().size()).summaryStatistics();
  }

  /** Returns a caption that lets the table stand alone in a paper. */
  String explanation() {
    String title = scores.data().metric().title();
    String rows = Text.count(labeledRowsInUse(), "labeled row");
    if (provenance.isOfSavedModel()) {
      return Text.format(
          "%s of the saved model on %s. It is a fair test only if none of them trained the model.",
          title, rows);
    }
    StringJoiner text = new StringJoiner(" ");
    text.add(
        Text.format(
            "%s on test rows, %s %s, of %s.",
            title,
            scores.splits().size() == 1
                ? "from"
                : scores.lacksScores() ? "all together, from" : "as mean ± standard deviation over",
            provenance.protocol(),
            rows));
    text.add(sizes());
    if (scores.data().isBalanced()) {
      text.add("Each class counted alike in fitting and in choosing settings.");
    }
    if (scores.splitsLackingAClass() > 0 && scores.splits().size() > 1) {
      text.add(
          Text.format(
              "The test rows of %,d of the splits lack a class, so balanced accuracy%s",
              scores.splitsLackingAClass(),
              scores.data().classes().size() == 2
                  ? " and AUC are from all test predictions together. That AUC ranks the scores of different fits, which can put a method that knows nothing far below 0.5."
                  : " is from all test predictions together."));
    }
    if (scores.splits().size() == 1) {
      addHowTestRowsCompared(text);
    } else if (!scores.lacksScores()) {
      addHowCompared(text);
    }
    return text.toString();
  }

  /**
   * Gives the numbers of rows that were really used, which groups and small classes can move far
   * from the stated shares.
   */
  private String sizes() {
    List<String> roles =
        Stream.of(
                size(Split::unlabeled, "unlabeled"),
                size(Split::train, "train"),
                size(Split::validation, "validation"))
            .flatMap(Optional::stream)
            .toList();
    return Text.format(
        "%s has %s and %s rows.",
        scores.splits().size() == 1 ? "It" : "Each",
        String.join(", ", roles),
        size(Split::test, "test").orElseThrow());
  }

  private Optional<String> size(Function<Split, List<Integer>> role, String name) {
    IntSummaryStatistics sizes =
        scores.splits().stream().map(role).mapToInt(List::size).summaryStatistics();
    return sizes.getMax() == 0
        ? Optional.empty()
        : Optional.of(
            (sizes.getMin() < sizes.getMax() ? Text.format("%,d to ", sizes.getMin()) : "")
                + Text.format("%,d %s", sizes.getMax(), name));
  }

  private void addHowTestRowsCompared(StringJoiner text) {
    TestRowComparison comparison = scores.testRowComparison();
    if (scores.methods().size() == 1) {
      return;
    }
    text.add(
        Text.format(
            "With one split, the interval and p come from the test rows%s, by %s.",
            comparison.units().size() < comparison.targets().rows()
                ? ", in " + Text.count(comparison.units().size(), "group")
                : "",
            comparison.describe()));
    text.add(
        "They say nothing of how other train rows would have changed the models, and are not corrected for the number of methods.");
    if (scores.methods().stream()
        .anyMatch(
            method ->
                !method.equals(scores.reference())
                    && Double.isNaN(scores.significance(method).p()))) {
      text.add(
          "There is no p where the predictions are identical, or the test rows or their groups are too few.");
    } else if (comparison.understatesSpread()) {
      text.add(
          Text.format(
              "A class has fewer than %d test rows or groups, so the interval is too narrow and p too small.",
              TestRowComparison.FEWEST_TO_RESAMPLE));
    }
  }

  private void addHowCompared(StringJoiner text) {
    if (isUneven()) {
      text.add(
          Text.format(
              "The test sets have %,d to %,d rows but count alike, in the interval and p too; pooled is over all test rows together.",
              testSizes().getMin(), testSizes().getMax()));
    }
    text.add(
        "Differences are paired by split, and wins counts the splits on which a method beats "
            + scores.reference()
            + ".");
    text.add(
        "The interval and p are corrected for the splits' overlap (Nadeau and Bengio, 2003), but not for the number of methods.");
    List<String> identical = scores.methods().stream().filter(scores::isIdentical).toList();
    if (!identical.isEmpty()) {
      text.add(
          Text.format(
              "The %s of %s is identical to that of %s on every split, so there is no interval or p.",
              scores.data().metric().label(), String.join(" and ", identical), scores.reference()));
    }
    if (scores.splits().get(0).validation().size() > 0
        && scores.methods().stream()
            .anyMatch(
                method ->
                    !method.equals(scores.reference())
                        && scores.significance(method).p() >= 0.05)) {
      text.add(
          Note.of(
                  StudyNote.FEW_TRAIN_ROWS,
                  "On splits like these the test often misses a real difference%s.",
                  Message.of(
                      "; cross-validation, as with %s, finds more of them",
                      UserOption.FOLDS.with(10)))
              .text(provenance.wording()));
    }
  }

  /** A file of splits may leave some of the table's rows out. */
  private long labeledRowsInUse() {
    return scores.splits().stream()
        .flatMap(split -> Stream.of(split.fit(), split.validation(), split.test()))
        .flatMap(List::stream)
        .distinct()
        .filter(scores.data()::isLabeled)
        .count();
  }

  /** Returns each method's error on each group that was left out. */
  TextGrid byGroup() {
    List<String> groups = provenance.groupsLeftOut();
    List<double[]> tests = scores.methods().stream().map(scores::test).toList();
    double size = typicalError();
    TextGrid grid =
        new TextGrid(
            Stream.concat(Stream.of("group", "rows"), scores.methods().stream())
                .toArray(String[]::new));
    for (int split = 0; split < groups.size(); split++) {
      List<String> cells =
          new ArrayList<>(
              List.of(
                  groups.get(split), Integer.toString(scores.splits().get(split).test().size())));
      for (double[] test : tests) {
        cells.add(Captions.number(test[split], "", size));
      }
      grid.add(cells.toArray(String[]::new));
    }
    return grid;
  }

  /** Returns the size of error that sets the decimals, so that a whole table has the same ones. */
  private double typicalError() {
    return scores.data().hasClasses() ? 1 : scores.mean(scores.reference());
  }

  /** Returns a method's confusion matrix, summed over the splits. */
  TextGrid confusion(String method) {
    List<String> classes = scores.data().classes();
    TextGrid grid =
        new TextGrid(
            Stream.concat(Stream.of("true \\ predicted"), classes.stream()).toArray(String[]::new));
    long[][] counts = scores.classScores(method).confusion();
    for (int label = 0; label < counts.length; label++) {
      grid.add(
          Stream.concat(
                  Stream.of(classes.get(label)),
                  Arrays.stream(counts[label]).mapToObj(Long::toString))
              .toArray(String[]::new));
    }
    return grid;
  }

  /** Returns the summary with each method's commonest choice. */
  TextGrid grid() {
    List<List<String>> rows = rows();
    if (provenance.isOfSavedModel()) {
      return new TextGrid(rows.get(0).toArray(String[]::new))
          .add(rows.get(1).toArray(String[]::new));
    }
    BiFunction<List<String>, String, String[]> with =
        (row, last) -> Stream.concat(row.stream(), Stream.of(last)).toArray(String[]::new);
    TextGrid grid = new TextGrid(with.apply(rows.get(0), "chosen most often"));
    for (List<String> row : rows.subList(1, rows.size())) {
      grid.add(
          with.apply(
              row,
              Captions.mostChosen(
                  row.get(0),
                  scores.results(row.get(0)).stream().map(Scores.Score::chosen).toList())));
    }
    return grid;
  }
}
