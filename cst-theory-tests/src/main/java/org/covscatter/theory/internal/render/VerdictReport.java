package org.covscatter.theory.internal.render;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.LinePlot;
import org.covscatter.report.internal.Page;
import org.covscatter.report.internal.Svg;
import org.covscatter.report.internal.TextGrid;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Verdict;
import org.covscatter.theory.WorstCase;
import org.covscatter.theory.internal.plugins.OptionWords;

/**
 * The verdicts of a verification, one for each claim and each family, method, readout or task.
 *
 * @param caveats sentences that go with the totals, on what the run doesn't show
 * @param searched whether a search has raised the ratios
 * @param table a sentence on the user's table, or nothing for made-up data
 * @param wording how the report names options
 */
public record VerdictReport(
    List<ClaimResult> results,
    List<Note> notes,
    List<Note> caveats,
    long seed,
    int tries,
    boolean searched,
    String table,
    Note.Wording wording) {
  /** A longer case is one that a search has changed, and has all its values written out. */
  private static final int LONGEST_CASE_SHOWN = 600;

  private static final int FAMILIES_IN_A_TABLE = 4;

  private static final String BY_DEPTH =
      "The worst ratio by the tree's layers, the input included. A shallow tree attains a bound easily.";

  /** Returns the verdicts alone. */
  public List<Verdict> verdicts() {
    return results.stream().map(ClaimResult::verdict).toList();
  }

  /** Returns the notes and then the caveats, for a reader that has no summary to show. */
  public List<Note> notesAndCaveats() {
    return Stream.concat(notes.stream(), caveats.stream()).toList();
  }

  /** Returns the text of each of {@link #notesAndCaveats}. */
  public List<String> noteTexts() {
    return notesAndCaveats().stream().map(note -> note.text(wording)).toList();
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
                "causes",
                Cause.among(results).stream().map(Cause::json).toList(),
                "notes",
                noteTexts(),
                "verdicts",
                results.stream().map(VerdictReport::json).toList()))
        .done();
  }

  private static JsonObject json(ClaimResult result) {
    Verdict verdict = result.verdict();
    return ModelJson.object(
        "claim",
        verdict.claim(),
        "statement",
        result.statement(),
        "wavelets",
        verdict.wavelets(),
        "status",
        word(verdict.status()),
        "tries",
        verdict.tries(),
        "cases",
        verdict.cases(),
        "worstRatio",
        verdict.worstRatio().stream().boxed().findFirst().orElse(null),
        "missingPremises",
        verdict.missingPremises(),
        "failure",
        verdict.failure().orElse(null),
        "counterexample",
        result.counterexample().orElse(null),
        "worstCases",
        result.worstCases().stream().map(VerdictReport::json).toList());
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
    List<Cause> causes = Cause.among(results);
    for (Cause cause : causes) {
      cause.lines().forEach(line -> text.append(Text.printable(line)).append('\n'));
      text.append('\n');
    }
    verdictTables().forEach(table -> text.append(table).append('\n'));
    text.append(legend().replace(". ", ".\n")).append("\n\n").append(statements());
    byDepth().ifPresent(grid -> text.append("\n" + BY_DEPTH + "\n" + grid));
    missingPremises().ifPresent(grid -> text.append("\n" + grid));
    for (ClaimResult result : failures()) {
      text.append("\n").append(Text.printable(heading(result.verdict()))).append(":\n");
      lines(result).forEach(line -> text.append("  ").append(Text.printable(line)).append('\n'));
    }
    text.append('\n');
    notes.forEach(
        note ->
            text.append(Message.NOTE_PREFIX)
                .append(Text.printable(note.text(wording)))
                .append('\n'));
    // A terminal shows the end of a long text.
    causes.forEach(
        cause ->
            text.append(
                    Text.printable(
                        cause.lines().get(0) + " Start with " + cause.claims().get(0) + "."))
                .append('\n'));
    caveats.forEach(caveat -> text.append(Text.printable(caveat.text(wording))).append('\n'));
    return text + totals() + "\n";
  }

  private TextGrid statements() {
    TextGrid grid = new TextGrid("claim", "what it states");
    results.stream()
        .map(result -> List.of(result.verdict().claim(), result.statement()))
        .distinct()
        .forEach(row -> grid.add(row.get(0), row.get(1)));
    return grid;
  }

  /** Returns the same as a page, with a plot of ratio against depth for each family. */
  public Page toPage() {
    Page page = new Page("Verification of the claims").paragraph(totals());
    caveats.forEach(caveat -> page.paragraph(caveat.text(wording)));
    Cause.among(results).forEach(cause -> page.paragraph(String.join(" ", cause.lines())));
    page.notes(notes, wording);
    verdictTables().forEach(page::table);
    page.paragraph(legend());
    for (ClaimResult result : failures()) {
      page.heading(heading(result.verdict())).code(String.join("\n", lines(result).toList()));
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
        (family, ofSubject) ->
            page.figure(
                "tightness of " + family,
                plot(ofSubject),
                "The worst measured value over its bound, for "
                    + family
                    + ". At 1 the bound is attained."));
    page.heading("The claims").table(statements());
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
        + "The cases are those that met the claim's premise. The ratio is the worst of measured value to bound"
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
    // Subjects share a table if the same claims are about them.
    Map<String, List<Verdict>> bySubject =
        verdicts().stream()
            .collect(
                Collectors.groupingBy(Verdict::wavelets, LinkedHashMap::new, Collectors.toList()));
    Map<List<String>, List<List<Verdict>>> byClaims =
        bySubject.values().stream()
            .collect(
                Collectors.groupingBy(
                    ofSubject -> ofSubject.stream().map(Verdict::claim).toList(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<TextGrid> tables = new ArrayList<>();
    for (List<List<Verdict>> subjects : byClaims.values()) {
      for (int first = 0; first < subjects.size(); first += FAMILIES_IN_A_TABLE) {
        tables.add(
            verdictTable(
                subjects.subList(first, Math.min(subjects.size(), first + FAMILIES_IN_A_TABLE))));
      }
    }
    return tables;
  }

  private TextGrid verdictTable(List<List<Verdict>> subjects) {
    List<String> headings = new ArrayList<>(List.of("claim"));
    subjects.forEach(
        ofSubject ->
            headings.addAll(List.of(label(ofSubject.get(0).wavelets()), "cases", "ratio")));
    TextGrid grid = new TextGrid(headings.toArray(String[]::new));
    for (int row = 0; row < subjects.get(0).size(); row++) {
      List<String> cells = new ArrayList<>(List.of(subjects.get(0).get(row).claim()));
      for (List<Verdict> ofSubject : subjects) {
        Verdict verdict = ofSubject.get(row);
        boolean measured = verdict.status() != Verdict.Status.NOT_APPLICABLE;
        cells.add(word(verdict.status()));
        cells.add(measured ? String.valueOf(verdict.cases()) : "");
        cells.add(measured ? ratio(verdict.worstRatio().orElse(Double.NaN)) : "");
      }
      grid.add(cells.toArray(String[]::new));
    }
    return grid;
  }

  /** A subject's name, or its whole spec where two under test share the name. */
  private String label(String spec) {
    UnaryOperator<String> name = text -> text.split(":", 2)[0];
    boolean shared =
        verdicts().stream()
            .map(Verdict::wavelets)
            .anyMatch(other -> !other.equals(spec) && name.apply(other).equals(name.apply(spec)));
    return shared ? spec : name.apply(spec);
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

  /** Returns one failure of each claim for each cause, the simplest first. */
  private List<ClaimResult> failures() {
    List<ClaimResult> failures = new ArrayList<>();
    for (Cause cause : Cause.among(results)) {
      Set<String> shown = new HashSet<>();
      cause.failures().stream()
          .filter(result -> shown.add(result.verdict().claim()))
          .forEach(failures::add);
    }
    return failures;
  }

  private String heading(Verdict verdict) {
    return verdict.claim()
        + " fails on "
        + verdict.wavelets()
        + ", with "
        + OptionWords.of(UserOption.SEED.with(seed), wording);
  }

  private Stream<String> lines(ClaimResult result) {
    Optional<String> again =
        result
            .counterexample()
            .map(json -> "again: " + howToReplay(result.verdict().claim(), json));
    return Stream.concat(result.verdict().failure().orElseThrow().lines(), again.stream());
  }

  private String howToReplay(String claim, String caseJson) {
    if (caseJson.length() > LONGEST_CASE_SHOWN) {
      return "the JSON has this case as its counterexample";
    }
    String forShell = UserOption.CASE.with(caseJson.replace("'", "'\\''")).toString();
    return OptionWords.of(UserOption.CLAIMS.with(claim), wording)
        + " "
        + OptionWords.of(UserOption.CASE.with(caseJson), forShell, wording);
  }

  private long count(Verdict.Status status) {
    return verdicts().stream().filter(verdict -> verdict.status() == status).count();
  }

  private static String word(Verdict.Status status) {
    return status.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
