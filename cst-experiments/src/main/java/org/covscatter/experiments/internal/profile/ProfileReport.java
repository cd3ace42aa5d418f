package org.covscatter.experiments.internal.profile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.covscatter.experiments.internal.render.Provenance;
import org.covscatter.experiments.internal.render.TableFormats;
import org.covscatter.internal.math.Vectors;
import org.covscatter.report.internal.BarPlot;
import org.covscatter.report.internal.LinePlot;
import org.covscatter.report.internal.Page;
import org.covscatter.report.internal.Svg;
import org.covscatter.spi.Spec;

/** Shows a profile as text and as a page, and writes its main table. */
public record ProfileReport(ProfileResults results, Provenance provenance) {
  private static final String NO_RANK =
      "No family is best on every kind of data, so a profile gives no single rank.";

  public String toText() {
    ProfileTables tables = new ProfileTables(results, provenance);
    List<String> parts = new ArrayList<>();
    parts.add(
        String.join("\n", new ProfileSentences(results).all()).replace(". ", ".\n  ")
            + "\n"
            + NO_RANK
            + "\n");
    BiConsumer<String, List<List<String>>> add =
        (caption, rows) ->
            parts.add(caption.replace(". ", ".\n") + "\n" + ProfileTables.grid(rows));
    add.accept(tables.errorsCaption(), tables.errors(results.taskResults()));
    if (!results.contrasts().isEmpty()) {
      add.accept(tables.differencesCaption(), tables.differences());
    }
    results
        .curves()
        .forEach(curve -> add.accept("Along " + curve.name() + ":", tables.errors(curve.apart())));
    results
        .bankTables()
        .forEach(bankTable -> add.accept(tables.banksCaption(bankTable), tables.banks(bankTable)));
    return String.join("\n", parts);
  }

  public Page toPage() {
    ProfileTables tables = new ProfileTables(results, provenance);
    Page page = provenance.startPage("Profile of wavelet families");
    new ProfileSentences(results).all().forEach(page::paragraph);
    page.paragraph(NO_RANK)
        .heading("Errors")
        .paragraph(tables.errorsCaption())
        .table(ProfileTables.grid(tables.errors(results.taskResults())));
    page.paragraph(
        "The controls use no wavelets. krr is kernel ridge regression on the columns, pca-energies takes the size of each principal component, and pca-bands is a family's tree with disjoint bands of eigenvectors as its filters.");
    if (!results.contrasts().isEmpty()) {
      page.paragraph(tables.differencesCaption()).table(ProfileTables.grid(tables.differences()));
    }
    for (TaskResult curve : results.curves()) {
      page.heading("Along " + curve.name())
          .figure(
              curve.name() + " curve",
              curve(curve),
              "The error on each variant of "
                  + curve.name()
                  + ", with one standard error to each side. Where a family's line is high, it is blind.")
          .table(ProfileTables.grid(tables.errors(curve.apart())));
    }
    for (ProfileResults.BankTable bankTable : results.bankTables()) {
      page.heading("Drift on " + bankTable.where())
          .figure(
              "drift against error on " + bankTable.where(),
              drift(bankTable),
              "Lower and further left is better. A bank that filters nothing has no drift, so drift counts only beside the error.")
          .paragraph(tables.banksCaption(bankTable))
          .table(ProfileTables.grid(tables.banks(bankTable)));
    }
    page.heading("Each task");
    results
        .taskResults()
        .forEach(
            taskResult ->
                page.figure(
                    "errors on " + taskResult.name(),
                    bars(taskResult),
                    "The errors on "
                        + taskResult.name()
                        + ", with one standard error to each side."));
    provenance.appendTo(page);
    return page;
  }

  public void writeTable(Path file) throws IOException {
    ProfileTables tables = new ProfileTables(results, provenance);
    TableFormats.write(
        file,
        new ProfileData(results)::summary,
        tables.errors(results.taskResults()),
        tables.errorsCaption());
  }

  private String colour(String method) {
    return results.families().contains(method)
        ? Svg.colour(results.families().indexOf(method))
        : Svg.GREY;
  }

  private static double scale(TaskResult taskResult) {
    return taskResult.rate() ? 100 : 1;
  }

  private static String label(TaskResult taskResult) {
    return taskResult.rate() ? "test error, %" : "test MAE";
  }

  private Svg bars(TaskResult taskResult) {
    BarPlot plot = new BarPlot(label(taskResult));
    if (!Double.isNaN(taskResult.bayesError())) {
      plot.add("Bayes rule", Svg.INK, scale(taskResult) * taskResult.bayesError(), 0);
    }
    for (String method : results.methods()) {
      double error = taskResult.standardError(method);
      plot.add(
          method,
          colour(method),
          scale(taskResult) * taskResult.mean(method),
          Double.isNaN(error) ? 0 : scale(taskResult) * error);
    }
    return plot.draw();
  }

  private Svg curve(TaskResult curve) {
    List<TaskResult> parts = curve.apart();
    Map<String, String> first = Spec.parse(parts.get(0).name()).parameters();
    boolean numbered =
        first.size() == 1
            && IntStream.range(0, parts.size())
                .allMatch(i -> parts.get(i).name().endsWith("=" + i));
    double[] x = Vectors.of(parts.size(), i -> i);
    LinePlot plot =
        new LinePlot(numbered ? first.keySet().iterator().next() : "variant, from 0", label(curve))
            .wholeX()
            .including(0);
    plot.add(
        "Bayes rule",
        Svg.INK,
        LinePlot.Stroke.DASHED,
        x,
        Vectors.of(x.length, i -> 100 * parts.get(i).bayesError()));
    for (String method : results.methods()) {
      double[] y = Vectors.of(x.length, i -> 100 * parts.get(i).mean(method));
      double[] errors = Vectors.of(x.length, i -> 100 * parts.get(i).standardError(method));
      int control = results.controls().indexOf(method);
      plot.add(
          method,
          colour(method),
          control < 0
              ? LinePlot.Stroke.MARKED
              : List.of(LinePlot.Stroke.DOTS, LinePlot.Stroke.DASHED, LinePlot.Stroke.LINE)
                  .get(control),
          x,
          y);
      if (control < 0 && !Double.isNaN(errors[0])) {
        plot.band(Vectors.plus(y, -1, errors), Vectors.plus(y, 1, errors));
      }
    }
    return plot.draw();
  }

  private Svg drift(ProfileResults.BankTable bankTable) {
    LinePlot plot = new LinePlot("drift, %", "mean " + label(bankTable.first()));
    for (BankFacts facts : bankTable.banks()) {
      plot.add(
          facts.family(),
          colour(facts.family()),
          LinePlot.Stroke.NAMED,
          new double[] {100 * facts.drift()},
          new double[] {scale(bankTable.first()) * facts.error()});
    }
    return plot.draw();
  }
}
