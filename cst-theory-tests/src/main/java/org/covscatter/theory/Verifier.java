package org.covscatter.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.covscatter.Cst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.internal.settings.SpecLists;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.plugins.Banks;
import org.covscatter.theory.internal.plugins.PluginRole;
import org.covscatter.theory.internal.plugins.PluginSet;
import org.covscatter.theory.internal.render.ClaimResult;
import org.covscatter.theory.internal.render.VerdictReport;
import org.covscatter.theory.internal.studies.StudyPlugins;

/**
 * Tests claims on wavelet families and other plugins, as {@code cst verify} does. Start from {@link
 * #installed}. A verifier is immutable, so each setting returns a new one. Its verdicts depend only
 * on its settings and the plugins, unless a plugin is unsafe for threads. Only the claims that look
 * for hidden state in a plugin start another thread.
 *
 * <pre>{@code
 * List<Verdict> verdicts = Verifier.installed().with(List.of(new MyFamily())).seed(7).run();
 * }</pre>
 */
public final class Verifier {
  /** The seed unless another is set. */
  public static final long DEFAULT_SEED = 1;

  /** The number of cases drawn for each claim and family, unless another is set. */
  public static final int DEFAULT_TRIES = 200;

  private final RunPlan plan;

  private Verifier(RunPlan plan) {
    this.plan = plan;
  }

  /** Returns a verifier of every installed claim on every installed plugin. */
  public static Verifier installed() {
    return new Verifier(
        new RunPlan(
            PluginSet.INSTALLED,
            CaseSource.MADE_UP,
            DEFAULT_SEED,
            OptionalInt.empty(),
            false,
            Optional.empty(),
            Note.Wording.JAVA));
  }

  /**
   * Returns a verifier that uses these plugins, and any given before, instead of the installed ones
   * of their kinds. They need not be installed.
   *
   * @param plugins claims, families, operators, nonlinearities, aggregations, estimators, pruning
   *     policies, a backend, methods, readouts or planted tasks. Methods, readouts and tasks are
   *     tested only when they are given. The families are then left out, unless a family or another
   *     part of a transform is given too
   * @throws InvalidInputException for a plugin of another kind
   */
  public Verifier with(List<? extends Plugin> plugins) {
    for (Plugin plugin : plugins) {
      if (!(plugin instanceof Claim || plugin instanceof WaveletFamily || plugin instanceof Backend)
          && PluginRole.ofStudyPlugin(plugin).isEmpty()
          && PluginSet.VARIED_KINDS.stream().noneMatch(kind -> kind.isInstance(plugin))) {
        throw InvalidInputException.of(
            "%s is not a kind of plugin that claims are tested on", plugin.name());
      }
    }
    return new Verifier(plan.with(plan.plugins().and(plugins)));
  }

  /**
   * Returns a verifier that tests these methods. Each spec is written as for a study, so it may
   * list values to search, or name a wavelet family. The module {@code cst-experiments} must be on
   * the class path.
   *
   * @throws InvalidInputException for an unknown method, or a bad value
   */
  public Verifier methods(String... specs) {
    return with(
        SpecLists.split(List.of(specs)).stream().distinct().map(StudyPlugins::method).toList());
  }

  /**
   * Returns a verifier that computes with the named backend, in place of the default.
   *
   * @throws InvalidInputException if it is not installed
   */
  public Verifier backend(String spec) {
    return new Verifier(
        plan.with(plan.plugins().and(List.of(Plugins.resolve(Backend.class, spec)))));
  }

  /** Returns a verifier that draws its cases from this seed. */
  public Verifier seed(long seed) {
    return new Verifier(
        new RunPlan(
            plan.plugins(),
            plan.source(),
            seed,
            plan.givenTries(),
            plan.search(),
            plan.replay(),
            plan.wording()));
  }

  /**
   * Returns a verifier that draws so many cases for each claim and family.
   *
   * @throws InvalidInputException if that is less than 1
   */
  public Verifier tries(int tries) {
    if (tries < 1) {
      throw InvalidInputException.of("the number of tries must be 1 or more, but is %d", tries);
    }
    return new Verifier(
        new RunPlan(
            plan.plugins(),
            plan.source(),
            plan.seed(),
            OptionalInt.of(tries),
            plan.search(),
            plan.replay(),
            plan.wording()));
  }

  /**
   * Returns a verifier that also searches for worse cases. It takes the worst cases at each depth
   * of tree, and changes them step by step to bring the measured value closer to its bound.
   */
  public Verifier search() {
    return new Verifier(
        new RunPlan(
            plan.plugins(),
            plan.source(),
            plan.seed(),
            plan.givenTries(),
            true,
            plan.replay(),
            plan.wording()));
  }

  /**
   * Returns a verifier that runs one case again, with that case's plugins.
   *
   * @param replay the text from {@link WorstCase#replay}. If the case came from a table, give the
   *     same table to {@link #data}
   */
  public Verifier replay(String replay) {
    return new Verifier(
        new RunPlan(
            plan.plugins(),
            plan.source(),
            plan.seed(),
            plan.givenTries(),
            plan.search(),
            Optional.of(replay),
            plan.wording()));
  }

  /**
   * Returns a verifier whose cases come from this table, in place of made-up data. Each case
   * compares the table's covariance with that of a random subsample, and uses the table's rows as
   * signals. Settings that are not given have their defaults, except that trees have 2 to 4 layers.
   * It draws 30 cases unless {@link #tries} is set.
   *
   * @throws InvalidInputException if no transform can be fitted to the table
   */
  public Verifier data(Matrix rows) {
    Cst.builder().wavelets(Banks.FLAT).layers(1).measureEnergies(false).build().fit(rows);
    CaseSource old = plan.source();
    return new Verifier(
        plan.with(
            new CaseSource(
                Optional.of(rows),
                old.subsample(),
                old.scales(),
                old.layers(),
                old.standardize())));
  }

  /** Returns a verifier whose subsamples of the table have so many rows, in place of 100. */
  public Verifier subsample(int rows) {
    CaseSource old = plan.source();
    return new Verifier(
        plan.with(
            new CaseSource(
                old.table(), OptionalInt.of(rows), old.scales(), old.layers(), old.standardize())));
  }

  /** Returns a verifier whose cases all have so many scales. */
  public Verifier scales(int scales) {
    CaseSource old = plan.source();
    return new Verifier(
        plan.with(
            new CaseSource(
                old.table(),
                old.subsample(),
                OptionalInt.of(scales),
                old.layers(),
                old.standardize())));
  }

  /**
   * Returns a verifier whose cases have so many layers. If the data is made up and {@link #scales}
   * is not set, a case has fewer layers where its tree would have over 160 nodes.
   *
   * @throws InvalidInputException unless that is from 1 to 64
   */
  public Verifier layers(int layers) {
    Cst.builder().wavelets(Banks.FLAT).layers(layers).build();
    CaseSource old = plan.source();
    return new Verifier(
        plan.with(
            new CaseSource(
                old.table(),
                old.subsample(),
                old.scales(),
                OptionalInt.of(layers),
                old.standardize())));
  }

  /** Returns a verifier whose cases all standardise their data, or all don't. */
  public Verifier standardize(boolean standardize) {
    CaseSource old = plan.source();
    return new Verifier(
        plan.with(
            new CaseSource(
                old.table(),
                old.subsample(),
                old.scales(),
                old.layers(),
                Optional.of(standardize))));
  }

  /** Returns a verifier whose findings name options in a front end's words, such as Python's. */
  public Verifier wording(Note.Wording wording) {
    return new Verifier(plan.with(wording));
  }

  /** Returns the claims that a run tests. */
  public List<Claim> claims() {
    return plan.plugins().of(Claim.class);
  }

  /**
   * Returns the families that a run tests.
   *
   * @throws InvalidInputException if there are none
   */
  public List<WaveletFamily> families() {
    List<WaveletFamily> families = plan.pluginsUnderTest().of(WaveletFamily.class);
    if (families.isEmpty()) {
      throw new InvalidInputException("no wavelet family is installed; add one to the class path");
    }
    return families;
  }

  /** Returns what the verdicts are on: the families first, and then the plugins of a study. */
  List<Subject> subjects() {
    List<Subject> studySubjects =
        plan.pluginsUnderTest().studyPlugins().stream().<Subject>map(StudySubject::new).toList();
    if (!studySubjects.isEmpty() && !alsoTestsFamilies(studySubjects)) {
      return studySubjects;
    }
    return Stream.concat(families().stream().map(TransformSubject::new), studySubjects.stream())
        .toList();
  }

  /** Naming a method, a readout or a task leaves the families out, unless something needs them. */
  private boolean alsoTestsFamilies(List<Subject> studySubjects) {
    if (plan.replay().isPresent()) {
      return false; // A replayed case has one subject.
    }
    boolean claimNeedsThem =
        plan.plugins().given().stream()
            .filter(Claim.class::isInstance)
            .map(Claim.class::cast)
            .filter(claim -> studySubjects.stream().noneMatch(subject -> subject.isTestedBy(claim)))
            .anyMatch(new TransformSubject(Banks.FLAT)::isTestedBy);
    return claimNeedsThem
        || plan.plugins().hasTransformPlugin()
        || plan.source().table().isPresent();
  }

  /** One claim on one subject that it is about. */
  record Pair(Claim claim, Subject subject) {}

  /** Returns the pairs to test, subject by subject. */
  List<Pair> pairs() {
    List<Pair> pairs = new ArrayList<>();
    for (Subject subject : subjects()) {
      claims().stream()
          .filter(subject::isTestedBy)
          .forEach(claim -> pairs.add(new Pair(claim, subject)));
    }
    if (pairs.isEmpty()) {
      throw new InvalidInputException(
          "these claims are about methods, readouts or planted tasks; name one of the right kind to test");
    }
    return pairs;
  }

  Verdict run(Pair pair) {
    return new ClaimRun(pair.claim(), pair.subject(), plan, share -> {}).result().verdict();
  }

  /** Tests each claim on each plugin that it is about, and returns the verdicts claim by claim. */
  public List<Verdict> run() {
    List<Claim> claims = claims();
    return pairs().stream()
        .sorted(Comparator.comparingInt(pair -> claims.indexOf(pair.claim())))
        .map(this::run)
        .toList();
  }

  /**
   * Tests one claim on one family. Whatever a plugin throws in a case makes the claim fail.
   *
   * @throws InvalidInputException if no backend is installed
   */
  public Verdict run(Claim claim, WaveletFamily family) {
    return run(new Pair(claim, new TransformSubject(family)));
  }

  /**
   * Tests each claim on each family, and returns the verdicts family by family, with their worst
   * cases.
   */
  public Findings examine() {
    return examine(share -> {});
  }

  /**
   * Does as {@link #examine()} does, and reports the share of the run that is done after each case.
   */
  public Findings examine(DoubleConsumer progress) {
    List<ClaimResult> results = new ArrayList<>();
    List<Pair> pairs = pairs();
    double runs = pairs.size();
    for (Pair pair : pairs) {
      results.add(
          new ClaimRun(
                  pair.claim(),
                  pair.subject(),
                  plan,
                  share -> progress.accept((results.size() + share) / runs))
              .result());
      progress.accept(results.size() / runs);
    }
    List<Note> notes =
        Stream.concat(
                results.stream().flatMap(result -> result.notes().stream()),
                RunNotes.on(subjects(), plan).stream())
            .distinct()
            .toList();
    String table =
        plan.source()
            .table()
            .map(
                rows ->
                    Text.format(
                        "Each case sets the covariance of the table's %,d rows against that of %,d of them.",
                        rows.rows(), plan.source().subsampleOf(rows)))
            .orElse("");
    return new Findings(
        new VerdictReport(
            List.copyOf(results),
            notes,
            RunNotes.onStability(
                subjects(), plan, results.stream().map(ClaimResult::verdict).toList()),
            plan.seed(),
            pairs.get(0).subject().adapt(plan).tries(),
            plan.search(),
            table,
            plan.wording()));
  }

  RunPlan plan() {
    return plan;
  }
}
