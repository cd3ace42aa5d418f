package org.covscatter.experiments;

import com.grack.nanojson.JsonObject;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.experiments.internal.loss.TestMetric;
import org.covscatter.experiments.internal.methods.Methods;
import org.covscatter.experiments.internal.notes.SuiteNote;
import org.covscatter.experiments.internal.render.Provenance;
import org.covscatter.experiments.internal.sources.ArchiveFolder;
import org.covscatter.experiments.internal.sources.DataSetOptions;
import org.covscatter.experiments.internal.sources.DataSetTable;
import org.covscatter.experiments.internal.sources.PublishedScores;
import org.covscatter.experiments.internal.stored.PairResult;
import org.covscatter.experiments.internal.stored.ResultFolder;
import org.covscatter.experiments.internal.suite.NamedMethod;
import org.covscatter.experiments.internal.suite.PairScheduler;
import org.covscatter.experiments.internal.suite.ScoreMatrix;
import org.covscatter.experiments.internal.suite.SuiteRun;
import org.covscatter.experiments.internal.suite.SuiteWarnings;
import org.covscatter.experiments.internal.suitereport.SuiteReport;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.files.Sha256;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.settings.SpecLists;
import org.covscatter.internal.settings.Version;
import org.covscatter.internal.threads.Cores;
import org.covscatter.internal.words.Glob;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.Flags;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugins;

/**
 * Methods to compare over many data sets. Each <i>pair</i> of a data set and a method is scored by
 * {@link Study#evaluate}, and the methods are then ranked and tested across the sets. Immutable and
 * safe to share between threads.
 *
 * <pre>{@code
 * SuiteResult result =
 *     Suite.builder().source(archive).methods("krr", "pca").results(folder).build().run();
 * System.out.print(result.toText());
 * }</pre>
 *
 * <p>Plugins are found through the context class loader of the thread that calls {@link #run()}.
 * Bad settings throw {@link InvalidInputException}, but a pair that fails is only listed in the
 * result. A caller who is interrupted gets a {@link java.util.concurrent.CancellationException}.
 */
public final class Suite {
  private final List<DataSetOptions> dataSets;
  private final List<NamedMethod> methods;
  private final PublishedScores published;
  private final String reference;
  private final Optional<Path> results;
  private final int shard;
  private final int shards;
  private final int threads;
  private final DoubleConsumer progress;
  private final List<Path> inputs = new ArrayList<>();
  private final List<Note> notes = new ArrayList<>();
  private final JsonObject facts;
  private final Note.Wording wording;

  private Suite(Builder builder) throws IOException {
    published =
        builder.published.isPresent()
            ? PublishedScores.read(builder.published.get())
            : PublishedScores.NONE;
    methods = builder.chosenMethods(published);
    List<DataSetOptions> all = dataSets(builder.source);
    dataSets = selected(all, builder.only).stream().map(builder::withDefaults).toList();
    dataSets.forEach(PairStudy::check);
    if (!published.methods().isEmpty()
        && dataSets.stream().allMatch(set -> published.of(set.name()).isEmpty())) {
      throw InvalidInputException.of(
          "the published scores are of %s, and of none of the suite's data sets, which are %s",
          Text.list(List.copyOf(published.bySet().keySet()), 3), Text.list(names(dataSets), 3));
    }
    for (DataSetOptions set : dataSets) {
      // A misfit is refused before the run wherever the options tell the metric.
      set.one("metric")
          .map(TestMetric::named)
          .or(
              () ->
                  set.one("task")
                      .filter("classification"::equalsIgnoreCase)
                      .map(task -> TestMetric.ERROR))
          .ifPresent(metric -> published.requireIn(metric, set.name()));
    }
    List<String> names =
        Stream.concat(methods.stream().map(NamedMethod::name), published.methods().stream())
            .toList();
    reference = builder.against.orElse(names.contains("ridge") ? "ridge" : names.get(0));
    Stream.of(builder.source, builder.published)
        .flatMap(Optional::stream)
        .filter(Files::isRegularFile)
        .forEach(inputs::add);
    all.forEach(set -> inputs.addAll(set.files()));
    results = builder.results;
    shard = builder.shard;
    shards = builder.shards;
    threads = builder.threads;
    progress = builder.progress;
    facts = new JsonObject();
    builder.command.ifPresent(command -> facts.put("command", command));
    facts.putAll(ModelJson.object("seed", builder.seed, "version", Version.current()));
    if (builder.published.filter(Files::isRegularFile).isPresent()) {
      facts.put(
          "publishedSha256", Sha256.of(Stream.of(Files.readAllBytes(builder.published.get()))));
    }
    wording =
        builder.wording.orElse(builder.command.isPresent() ? Flags.WORDING : Note.Wording.JAVA);
    if (methods.isEmpty()) {
      notes.add(
          Note.of(
              SuiteNote.PUBLISHED_ALONE,
              "no method was named, so only the published scores are compared"));
    }
    if (shards > 1) {
      facts.put("shard", shard + "/" + shards);
      notes.add(
          Note.of(
              SuiteNote.SHARD,
              "this is only share %,d of %,d, so it has no ranks or tests; %s",
              shard,
              shards,
              results.isPresent()
                  ? "when all shares have ended, run the whole suite on the same results"
                  : "it was given no folder of results, so nothing is kept"));
    }
  }

  private List<DataSetOptions> dataSets(Optional<Path> source) throws IOException {
    if (source.isPresent()) {
      return Files.isDirectory(source.get())
          ? ArchiveFolder.read(source.get(), notes::add)
          : DataSetTable.read(source.get());
    } else if (!methods.isEmpty()) {
      throw new InvalidInputException(
          "a suite needs a source: a folder of data sets, or a table that lists them");
    }
    return published.bySet().keySet().stream()
        .map(name -> new DataSetOptions(name, Map.of()))
        .toList();
  }

  private static List<DataSetOptions> selected(List<DataSetOptions> all, List<String> only) {
    List<String> names = names(all);
    List<Glob> globs = only.stream().map(text -> new Glob(text, "the pattern", names)).toList();
    for (Glob glob : globs) {
      if (names.stream().noneMatch(glob::matches)) {
        throw InvalidInputException.of(
            "%s matches no data set; there are %s", Text.quote(glob.text()), Text.list(names, 10));
      }
    }
    return all.stream()
        .filter(set -> globs.isEmpty() || globs.stream().anyMatch(glob -> glob.matches(set.name())))
        .toList();
  }

  private static List<String> names(List<DataSetOptions> sets) {
    return sets.stream().map(DataSetOptions::name).toList();
  }

  /** Returns a builder with the defaults: seed 0, all cores, and no folder of results. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the files that the suite reads, so that a caller can avoid writing over one. */
  public List<Path> inputs() {
    return List.copyOf(inputs);
  }

  /** Runs the pairs that aren't stored yet, side by side on this machine's cores. */
  public SuiteResult run() throws IOException {
    return run(PairScheduler.onCores(threads));
  }

  /**
   * Runs the pairs that aren't stored yet on a cluster, and stores their results from here. Its
   * machines need the data's files at the same paths, and the same plugins.
   */
  public SuiteResult run(Cluster cluster) throws IOException {
    return run(
        PairScheduler.onCluster(
            task ->
                (PairResult)
                    cluster.run(
                        task.key().method() + " on " + task.key().dataSet(),
                        cores -> task.run(cores, share -> {}))));
  }

  private SuiteResult run(PairScheduler scheduler) throws IOException {
    methods.forEach(method -> Methods.resolve(method.spec(), Builder.NO_SETTINGS).search());
    SuiteRun run =
        new SuiteRun(
            results.isPresent() ? Optional.of(new ResultFolder(results.get())) : Optional.empty());
    run.run(dataSets, methods, shard, shards, PairStudy::evaluate, scheduler, progress);
    ScoreMatrix scores =
        ScoreMatrix.of(
            dataSets,
            methods.stream().map(NamedMethod::name).toList(),
            run,
            published,
            reference,
            shards == 1);
    Provenance provenance =
        new Provenance(facts, notes, Map.of(), wording)
            .withPlugins()
            .withNotes(run.notes())
            .withNotes(SuiteWarnings.of(scores, run.options()));
    return new SuiteResult(
        new SuiteReport(scores, methods, run.options(), run.reused(), provenance));
  }

  /** The work of one pair, which can be sent to another process. */
  public interface Work extends Serializable {
    /** Does the work on at most so many cores, and returns what the suite needs back. */
    Serializable run(int threads);
  }

  /** Other machines that run a suite's pairs, such as Spark's executors. */
  @FunctionalInterface
  public interface Cluster {
    /**
     * Runs the work somewhere, waits, and returns what it returned. Many threads call this at once.
     * An exception fails only that pair, unless it is a {@link
     * java.util.concurrent.CancellationException}.
     *
     * @param label names the method and the data set
     */
    Serializable run(String label, Work work);
  }

  /** Collects a suite's settings. Not thread-safe. */
  public static final class Builder {
    private static final SearchSpace NO_SETTINGS = new SearchSpace(Map.of(), true);

    private Optional<Path> source = Optional.empty();
    private List<String> only = List.of();
    private final Map<String, String> specs = new LinkedHashMap<>();
    private final Map<String, String> fingerprints = new HashMap<>();
    private Optional<String> against = Optional.empty();
    private Optional<TestMetric> metric = Optional.empty();
    private Optional<Path> published = Optional.empty();
    private Optional<Path> results = Optional.empty();
    private int shard = 1;
    private int shards = 1;
    private long seed;
    private String backend = "nd4j";
    private int threads = Cores.all();
    private DoubleConsumer progress = share -> {};
    private Optional<Note.Wording> wording = Optional.empty();
    private Optional<String> command = Optional.empty();

    private Builder() {}

    /**
     * Sets the data sets. Give a folder in the layout of the UCR and UEA archives, {@code
     * NAME/NAME_TRAIN.*} and {@code NAME/NAME_TEST.*}. Or give a table with a row for each data
     * set, and the columns {@code name}, {@code data} and any long options of {@code cst evaluate}.
     */
    public Builder source(Path folderOrTable) {
      source = Optional.of(folderOrTable);
      return this;
    }

    /** Keeps only the data sets whose names match one of these globs. */
    public Builder only(String... globs) {
      only = List.of(globs);
      return this;
    }

    /**
     * Adds methods, as {@link Study.Builder#methods} takes them, each named by its spec. With no
     * methods, a suite compares the {@link #published} scores alone, or if there are none runs the
     * methods that a study does.
     */
    public Builder methods(String... methodSpecs) {
      SpecLists.split(List.of(methodSpecs)).forEach(spec -> method(spec, spec));
      return this;
    }

    /** Adds one method, under a name of your choice. */
    public Builder method(String name, String spec) {
      if (name.isBlank()) {
        throw InvalidInputException.of("the method %s needs a name", Text.quote(spec));
      }
      String earlier = specs.putIfAbsent(name.strip(), spec.strip());
      if (earlier != null && !earlier.equals(spec.strip())) {
        throw InvalidInputException.of(
            "two methods are named %s: %s and %s", Text.quote(name), earlier, spec);
      }
      return this;
    }

    /**
     * Adds to what a method's stored results depend on. Use it for what a plugin's Java classes
     * don't show, such as code in another language. Results are reused only under the same text.
     * Those of a plugin that is given as an object are stored only if it has such a text.
     *
     * @param name the method's name in this suite
     */
    public Builder fingerprint(String name, String text) {
      fingerprints.put(name.strip(), text);
      return this;
    }

    /**
     * Sets the reference, against which wins and losses are counted: a method's name, or a
     * published one. Any other spec is run too. The default is {@code ridge} if it is among the
     * methods, and else the first of them.
     */
    public Builder against(String name) {
      against = Optional.of(name.strip());
      return this;
    }

    /**
     * Sets the metric, as {@link Study.Builder#metric} does, for each data set that doesn't set its
     * own.
     */
    public Builder metric(String name) {
      metric = Optional.of(TestMetric.named(name));
      return this;
    }

    /**
     * Adds others' scores in the same metric, from a table of the data sets' names and then a
     * column for each method.
     */
    public Builder published(Path table) {
      published = Optional.of(table);
      return this;
    }

    /**
     * Keeps each finished pair in a folder, which is made if need be. A pair that is there already
     * is reused if its data, its options, the version and its plugins' code are the same.
     */
    public Builder results(Path folder) {
      results = Optional.of(folder);
      return this;
    }

    /**
     * Runs only one of several shares of the pairs, counted from 1, as one job of an array does.
     */
    public Builder shard(int index, int count) {
      if (index < 1 || index > count) {
        throw InvalidInputException.of(
            "a shard must be from 1 to the number of shards, but is %d of %d", index, count);
      }
      shard = index;
      shards = count;
      return this;
    }

    /** Sets the seed for each data set that doesn't set its own. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Sets the most cores that a run on this machine uses. */
    public Builder threads(int threads) {
      this.threads = Cores.atMost(threads);
      return this;
    }

    /** Sets the backend that computes the transforms, as {@link Study.Builder#backend} does. */
    public Builder backend(String spec) {
      backend = Plugins.resolve(Backend.class, spec).spec().toString();
      return this;
    }

    /**
     * Reports the share of a run that is done, from one thread at a time. Stored pairs don't count,
     * so the share tells the time that is left.
     */
    public Builder onProgress(DoubleConsumer listener) {
      progress = listener;
      return this;
    }

    /**
     * Sets how the reports name the options that they advise, as {@link Study.Builder#wording}
     * does.
     */
    public Builder wording(Note.Wording optionNames) {
      wording = Optional.of(optionNames);
      return this;
    }

    /** Records the command that repeats the suite, for its reports. */
    public Builder command(String commandLine) {
      command = Optional.of(commandLine);
      return this;
    }

    private List<NamedMethod> chosenMethods(PublishedScores others) {
      Map<String, String> chosen = new LinkedHashMap<>(specs);
      if (chosen.isEmpty() && others.methods().isEmpty()) {
        Methods.defaults(NO_SETTINGS).forEach(spec -> chosen.put(spec, spec));
      }
      against
          .filter(name -> !others.methods().contains(name) && !chosen.containsKey(name))
          .ifPresent(spec -> chosen.put(requireMethod(spec, chosen.keySet(), others), spec));
      for (String name : others.methods()) {
        if (chosen.containsKey(name)) {
          throw InvalidInputException.of(
              "%s is both a method to run and a column of the published scores; rename the column",
              Text.quote(name));
        }
      }
      for (String name : fingerprints.keySet()) {
        if (!chosen.containsKey(name)) {
          throw InvalidInputException.of(
              "there is a fingerprint for %s, but no method of that name", Text.quote(name));
        }
      }
      return chosen.entrySet().stream()
          .map(
              method ->
                  new NamedMethod(
                      method.getKey(),
                      method.getValue(),
                      fingerprints.getOrDefault(method.getKey(), "")))
          .toList();
    }

    private static String requireMethod(String reference, Set<String> run, PublishedScores others) {
      try {
        Methods.resolve(reference, NO_SETTINGS);
        return reference;
      } catch (InvalidInputException e) {
        throw InvalidInputException.of(
            e.note().kind(),
            "the reference is none of %s, and can't be run: %s",
            Text.list(Stream.concat(run.stream(), others.methods().stream()).toList(), 20),
            e.note());
      }
    }

    private DataSetOptions withDefaults(DataSetOptions set) {
      DataSetOptions seeded = set.orElse("seed", Long.toString(seed)).orElse("backend", backend);
      return metric.map(chosen -> seeded.orElse("metric", chosen.key())).orElse(seeded);
    }

    /** Lists the data sets and reads the published scores. No data set is opened yet. */
    public Suite build() throws IOException {
      return new Suite(this);
    }
  }
}
