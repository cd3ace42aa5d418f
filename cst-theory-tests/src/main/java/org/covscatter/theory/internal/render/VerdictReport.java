package org.covscatter.theory.internal.render;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.LinePlot;
import org.covscatter.report.internal.Page;
import org.covscatter.report.internal.Svg;
import org.covscatter.report.internal.TextGrid;
import org.covscatter.spi.Spec;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Verdict;
import org.covscatter.theory.WorstCase;

/**
 * The verdicts of a verification, one for each family and claim.
 *
 * @param searched whether a search has raised the ratios
 * @param table a sentence on the user's table, or nothing for made-up data
 */
public record VerdictReport(
    List<ClaimResult> results, long seed, int tries, boolean searched, String table) {
  /** A longer case is one that a search has changed, and has all its values written out. */
  private static final int LONGEST_CASE_SHOWN = 600;

  private static final int FAMILIES_IN_A_TABLE = 5;

  private static final String BY_DEPTH =
      "The worst ratio by the tree's layers, the input included. A shallow tree attains a bound easily.";

  /** Returns the verdicts alone. */
  public List<Verdict> verdicts() {
    return results.stream().map(ClaimResult::verdict).toList();
  }

  public boolean passed() {
    return count(Verdict.Status.FAILS) == 0;
  }

  public String toJson() {
    return JsonWriter.indent("  ")
        .string()
        .value(
            ModelJson.object(
                "passed",
                passed(),
                "seed",
                seed,
                "tries",
                tries,
                "search",
                searched,
                "verdicts",
                results.stream().map(VerdictReport::json).toList()))
        .done();
  }

  private static JsonObject json(ClaimResult result) {
    Verdict verdict = result.verdict();
    return ModelJson.object(
        "claim", verdict.claim(),
        "wavelets", verdict.wavelets(),
        "status", word(verdict.status()),
        "tries", verdict.tries(),
        "cases", verdict.cases(),
        "worstRatio", verdict.worstRatio().stream().boxed().findFirst().orElse(null),
        "missingPremises", verdict.missingPremises(),
        "failure", verdict.failure().orElse(null),
        "counterexample", result.counterexample().orElse(null),
        "worstCases", result.worstCases().stream().map(VerdictReport::json).toList());
  }

  private static JsonObject json(WorstCase worst) {
    Measurement measurement = worst.measurement();
    return ModelJson.object(
        "layers", worst.layers() == 0 ? null : worst.layers(),
        "ratio", measurement.ratio(),
        "what", measurement.what(),
        "value", measurement.value(),
        "bound", measurement.bound(),
        "tolerance", measurement.tolerance(),
        "case", worst.replay());
  }

  /** Returns the tables and the counterexamples, for a terminal. */
  public String toText() {
    StringBuilder text = new StringBuilder();
    verdictTables().forEach(table -> text.append(table).append('\n'));
    text.append(legend().replace(". ", ".\n")).append('\n');
    byDepth().ifPresent(grid -> text.append("\n" + BY_DEPTH + "\n" + grid));
    missingPremises().ifPresent(grid -> text.append("\n" + grid));
    for (ClaimResult result : failures()) {
      text.append("\n").append(Text.printable(heading(result.verdict()))).append(":\n");
      lines(result).forEach(line -> text.append("  ").append(Text.printable(line)).append('\n'));
    }
    return text + "\n" + totals() + "\n";
  }

  /** Returns the same as a page, with a plot of ratio against depth for each family. */
  public Page toPage() {
    Page page = new Page("Verification of the claims").paragraph(totals());
    verdictTables().forEach(page::table);
    page.paragraph(legend());
    for (ClaimResult result : failures()) {
      page.heading(heading(result.verdict()));
      lines(result).forEach(page::code);
    }
    byDepth()
        .ifPresent(
            grid -> page.heading("How tight the bounds are").paragraph(BY_DEPTH).table(grid));
    Map<String, List<ClaimResult>> families =
        withDepths().stream()
            .collect(
                Collectors.groupingBy(
                    result -> result.verdict().wavelets(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    families.forEach(
        (family, own) ->
            page.figure(
                "tightness of " + family,
                plot(own),
                "The worst measured value over its bound, for "
                    + family
                    + ". At 1 the bound is attained."));
    missingPremises().ifPresent(grid -> page.heading("Premises that are lacking").table(grid));
    return page;
  }

  private static Svg plot(List<ClaimResult> results) {
    LinePlot plot = new LinePlot("layers", "measured value ÷ bound").wholeX().including(0, 1);
    for (int i = 0; i < results.size(); i++) {
      List<WorstCase> worst =
          results.get(i).worstCases().stream().filter(each -> each.layers() > 0).toList();
      plot.add(
          results.get(i).verdict().claim(),
          Svg.colour(i),
          LinePlot.Stroke.MARKED,
          worst.stream().mapToDouble(WorstCase::layers).toArray(),
          worst.stream().mapToDouble(each -> each.measurement().ratio()).toArray());
    }
    return plot.draw();
  }

  private String legend() {
    return (table.isEmpty() ? "" : table + " ")
        + "After each verdict: the cases that met the claim's premise, of "
        + tries
        + ", and the worst ratio of measured value to bound"
        + (searched ? " that the search reached" : "")
        + ". A ratio of 1 means that the bound is attained.";
  }

  private String totals() {
    return Text.format(
        "Holds: %d. Fails: %d. Not applicable: %d. Seed: %d.",
        count(Verdict.Status.HOLDS),
        count(Verdict.Status.FAILS),
        count(Verdict.Status.NOT_APPLICABLE),
        seed);
  }

  private List<ClaimResult> withDepths() {
    return results.stream()
        .filter(result -> result.worstCases().stream().anyMatch(worst -> worst.layers() > 0))
        .toList();
  }

  private Optional<TextGrid> byDepth() {
    List<Integer> depths =
        results.stream()
            .flatMap(result -> result.worstCases().stream())
            .map(WorstCase::layers)
            .filter(layers -> layers > 0)
            .distinct()
            .sorted()
            .toList();
    TextGrid grid =
        new TextGrid(
            Stream.concat(
                    Stream.of("bound", "family"), depths.stream().map(layers -> "L = " + layers))
                .toArray(String[]::new));
    for (ClaimResult result : withDepths()) {
      String[] cells = new String[2 + depths.size()];
      Arrays.fill(cells, "-");
      cells[0] = result.verdict().claim();
      cells[1] = label(result.verdict().wavelets());
      result.worstCases().stream()
          .filter(worst -> worst.layers() > 0)
          .forEach(
              worst ->
                  cells[2 + depths.indexOf(worst.layers())] = ratio(worst.measurement().ratio()));
      grid.add(cells);
    }
    return depths.isEmpty() ? Optional.empty() : Optional.of(grid);
  }

  private static String ratio(double ratio) {
    String format = ratio == 0 || (ratio >= 0.01 && ratio < 100) ? "%.3f" : "%.0e";
    return Double.isFinite(ratio) ? Text.format(format, ratio) : "-";
  }

  /** Returns the verdicts in tables of a few families each, so that their lines fit a screen. */
  private List<TextGrid> verdictTables() {
    List<String> families = verdicts().stream().map(Verdict::wavelets).distinct().toList();
    List<TextGrid> tables = new ArrayList<>();
    for (int first = 0; first < families.size(); first += FAMILIES_IN_A_TABLE) {
      tables.add(
          verdictTable(
              families.subList(first, Math.min(families.size(), first + FAMILIES_IN_A_TABLE))));
    }
    return tables;
  }

  private TextGrid verdictTable(List<String> families) {
    TextGrid grid =
        new TextGrid(
            Stream.concat(Stream.of("claim"), families.stream().map(this::label))
                .toArray(String[]::new));
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (Verdict verdict : verdicts()) {
      if (families.contains(verdict.wavelets())) {
        rows.computeIfAbsent(verdict.claim(), claim -> new ArrayList<>(List.of(claim)))
            .add(cell(verdict));
      }
    }
    rows.values().forEach(row -> grid.add(row.toArray(String[]::new)));
    return grid;
  }

  /** A family's name, or its whole spec where two under test share the name. */
  private String label(String spec) {
    String name = Spec.parse(spec).name();
    boolean shared =
        verdicts().stream()
            .map(Verdict::wavelets)
            .anyMatch(other -> !other.equals(spec) && Spec.parse(other).name().equals(name));
    return shared ? spec : name;
  }

  private String cell(Verdict verdict) {
    if (verdict.status() == Verdict.Status.NOT_APPLICABLE) {
      return word(verdict.status());
    }
    String cases =
        String.format(Locale.ROOT, "%" + String.valueOf(tries).length() + "d", verdict.cases());
    return word(verdict.status())
        + " "
        + cases
        + " "
        + ratio(verdict.worstRatio().orElse(Double.NaN));
  }

  private Optional<TextGrid> missingPremises() {
    TextGrid grid = new TextGrid("claim", "not applicable to", "which lacks");
    Map<List<String>, List<String>> lacking = new TreeMap<>(Comparator.comparing(List::toString));
    for (Verdict verdict : verdicts()) {
      verdict
          .missingPremises()
          .forEach(
              (plugin, premise) ->
                  lacking
                      .computeIfAbsent(List.of(verdict.claim(), premise), key -> new ArrayList<>())
                      .add(plugin.equals(verdict.wavelets()) ? label(plugin) : plugin));
    }
    lacking.forEach(
        (key, plugins) ->
            grid.add(
                key.get(0),
                plugins.stream().distinct().collect(Collectors.joining(", ")),
                key.get(1)));
    return lacking.isEmpty() ? Optional.empty() : Optional.of(grid);
  }

  private List<ClaimResult> failures() {
    return results.stream().filter(result -> result.verdict().failure().isPresent()).toList();
  }

  private String heading(Verdict verdict) {
    return verdict.claim() + " fails on " + verdict.wavelets() + ", with --seed " + seed;
  }

  private static Stream<String> lines(ClaimResult result) {
    Optional<String> again =
        result
            .counterexample()
            .map(
                text ->
                    text.length() > LONGEST_CASE_SHOWN
                        ? "again: the JSON has this case as its counterexample"
                        : "again: --claims "
                            + result.verdict().claim()
                            + " --case '"
                            + text.replace("'", "'\\''")
                            + "'");
    return Stream.concat(result.verdict().failure().orElseThrow().lines(), again.stream());
  }

  private long count(Verdict.Status status) {
    return verdicts().stream().filter(verdict -> verdict.status() == status).count();
  }

  private static String word(Verdict.Status status) {
    return status.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
