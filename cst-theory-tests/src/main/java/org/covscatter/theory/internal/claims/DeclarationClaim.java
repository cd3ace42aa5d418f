package org.covscatter.theory.internal.claims;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.covscatter.Cst;
import org.covscatter.Note;
import org.covscatter.Spectrum;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.probes.Probes;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.GraphEstimator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.numerics.FlatArrays;
import org.covscatter.theory.internal.plugins.Aggregations;
import org.covscatter.theory.internal.plugins.OptionWords;
import org.covscatter.theory.internal.plugins.Premises;
import org.covscatter.theory.internal.plugins.ProbeCalls;

/**
 * A plugin does what it declares, where the declaration lets a fit skip work or a theorem apply.
 * The plugin is called directly, so sizes far past those of the other cases cost little.
 *
 * @param <P> the kind of plugin that can make the declaration
 */
public abstract class DeclarationClaim<P extends Plugin> extends BuiltInClaim {

  private final Class<P> kind;
  private final Predicate<P> declares;
  private final String method;

  private DeclarationClaim(
      String name,
      String description,
      String statement,
      Class<P> kind,
      Predicate<P> declares,
      String method) {
    super(name, Scope.OTHER, description, statement);
    this.kind = kind;
    this.declares = declares;
    this.method = method;
  }

  @Override
  public final Optional<String> missingPremise(Plugin plugin) {
    return Premises.missing(
        kind.isInstance(plugin) && !declares.test(kind.cast(plugin)), "the declaration " + method);
  }

  /** An equality that holds to rounding. {@code what} continues "NAME declares METHOD, but". */
  final List<Measurement> expect(P plugin, String what, double difference) {
    return List.of(new Measurement(contradiction(plugin, what), difference, 0, Probes.SAME));
  }

  /** A count that must be 0. */
  final List<Measurement> expectNone(P plugin, String what, long count) {
    return List.of(new Measurement(contradiction(plugin, what), (double) count, 0, 0));
  }

  private String contradiction(P plugin, String what) {
    return plugin.name() + " declares " + method + ", but " + what;
  }

  /** Tests {@link WaveletFamily#ignoresSpectrum}. */
  public static final class IgnoresSpectrum extends DeclarationClaim<WaveletFamily> {
    /** Creates the claim. */
    public IgnoresSpectrum() {
      this(Note.Wording.JAVA);
    }

    private IgnoresSpectrum(Note.Wording wording) {
      super(
          "ignores-spectrum",
          "A family that says it ignores the eigenvalues designs one bank for all",
          "h_j on one spectrum = h_j on another",
          WaveletFamily.class,
          WaveletFamily::ignoresSpectrum,
          OptionWords.of(UserOption.IGNORES_SPECTRUM.with(""), wording));
    }

    @Override
    public Optional<Plugin> worded(Note.Wording wording) {
      return Optional.of(new IgnoresSpectrum(wording));
    }

    @Override
    public List<Measurement> check(Trial trial) {
      WaveletFamily family = trial.wavelets();
      Random random = trial.random();
      int scales = trial.settings().scales();
      double gamma = family.gamma(scales);
      double[] points = random.doubles(64, 0, gamma).toArray();
      double[] eigenvalues =
          trial.operator().eigenvalues(Probes.shares(Trials.columns(trial), random), gamma);
      double[] responses = Probes.responses(family.design(scales, eigenvalues), scales, points);
      double[] referenceResponses =
          Probes.responses(
              family.design(scales, new double[] {0, gamma / 3, gamma}), scales, points);
      return expect(
          family,
          "the relative change of its kernels with the spectrum",
          Probes.difference(responses, referenceResponses));
    }
  }

  /** Tests {@link CovarianceEstimator#keepsSample}. */
  public static final class KeepsSample extends DeclarationClaim<CovarianceEstimator> {
    /** Creates the claim. */
    public KeepsSample() {
      super(
          "keeps-sample",
          "An estimator that says it keeps the sample covariance does",
          "the estimate = the sample covariance",
          CovarianceEstimator.class,
          CovarianceEstimator::keepsSample,
          "keepsSample()");
    }

    @Override
    public List<Measurement> check(Trial trial) {
      CovarianceEstimator estimator = trial.estimator();
      Probes.Covariance madeUp =
          Probes.covariance(Math.min(Trials.columns(trial), 256), trial.random());
      Cst.Builder root = trial.builder().layers(1).estimator(Premises.undeclared(estimator));
      double difference =
          Math.max(
              difference(madeUp.spectrum(), estimator.estimate(madeUp.spectrum(), madeUp)),
              difference(
                  trial.fit(root).spectrum(), trial.fit(root.estimator("sample")).spectrum()));
      return expect(estimator, "the relative change that it makes to the covariance", difference);
    }

    /** Variances are also compared one by one, since a small one hardly shows in the matrix. */
    private static double difference(Spectrum first, Spectrum second) {
      return Math.max(
          Probes.difference(Probes.fingerprint(first), Probes.fingerprint(second)),
          Probes.difference(first.variances(), second.variances()));
    }
  }

  /** Tests {@link Aggregation#keepsSignal}. */
  public static final class KeepsSignal extends DeclarationClaim<Aggregation> {
    /** Creates the claim. */
    public KeepsSignal() {
      super(
          "keeps-signal",
          "An aggregation that says it only copies the signal does",
          "U(x) = x",
          Aggregation.class,
          Aggregation::keepsSignal,
          "keepsSignal()");
    }

    @Override
    public List<Measurement> check(Trial trial) {
      double[] signal =
          Vectors.times(
              trial.sample().scale(), Vectors.normal(Trials.columns(trial), trial.random()));
      return expect(
          trial.aggregation(),
          "the relative distance of its output from its input",
          Probes.difference(Aggregations.aggregate(trial.aggregation(), signal), signal));
    }
  }

  /** Tests {@link Aggregation#batched}. */
  public static final class Batched extends DeclarationClaim<Aggregation> {
    private static final int[] NODES = {1, 2, 7, 33};

    /** Creates the claim. */
    public Batched() {
      super(
          "batched",
          "An aggregation gives the same features for many nodes at once as for each alone",
          "batched() = apply(), for each node",
          Aggregation.class,
          aggregation -> Aggregations.bound(aggregation, 3).batched().isPresent(),
          "batched()");
    }

    @Override
    public List<Measurement> check(Trial trial) {
      Random random = trial.random();
      int size = Trials.columns(trial);
      // Made-up filters have few eigenvectors, and a fit's may have them all.
      Aggregation bound =
          size == trial.sample().columns() && random.nextBoolean()
              ? Aggregations.bound(trial.aggregation(), trial.fit(trial.builder().layers(1)))
              : Aggregations.bound(trial.aggregation(), size);
      double[][] nodes =
          Matrices.of(
              NODES[random.nextInt(NODES.length)],
              node ->
                  Vectors.times(
                      node == 1 ? 0 : trial.sample().scale(), Vectors.normal(size, random)));
      double[] alone =
          FlatArrays.flatten(
              Matrices.of(nodes.length, node -> Aggregations.apply(bound, nodes[node])));
      return Aggregations.applyBatched(bound, nodes)
          .map(
              together ->
                  expect(
                      trial.aggregation(),
                      "its distance from apply(), relative to the nodes or their features,",
                      difference(together, alone, Matrices.frobenius(nodes))))
          .orElse(List.of());
    }

    /** Features may cancel to nearly 0, while their rounding stays that of the nodes. */
    private static double difference(double[] together, double[] alone, double norm) {
      return Vectors.distance(together, alone) / Math.max(norm, Vectors.norm(alone));
    }
  }

  /** Tests {@link GraphEstimator#ignoresRows}. */
  public static final class IgnoresRows extends DeclarationClaim<CovarianceEstimator> {
    /** Creates the claim. */
    public IgnoresRows() {
      super(
          "ignores-rows",
          "An estimator that says its graph ignores the rows gives one graph for all",
          "the weights from some rows = those from others",
          CovarianceEstimator.class,
          estimator -> estimator instanceof GraphEstimator graph && graph.ignoresRows(),
          "ignoresRows()");
    }

    @Override
    public List<Measurement> check(Trial trial) {
      GraphEstimator estimator = (GraphEstimator) trial.estimator();
      Random random = trial.random();
      int size = Math.min(Trials.columns(trial), 64);
      double[][] weights =
          Matrices.of(
              2,
              draw ->
                  FlatArrays.flatten(
                      estimator.weights(size, Probes.covariance(size, random)).toArray()));
      return expect(
          estimator,
          "the relative change of its weights with the rows",
          Probes.difference(weights[0], weights[1]));
    }
  }

  /** Tests {@link PruningPolicy#keepsAll}. */
  public static final class KeepsAll extends DeclarationClaim<PruningPolicy> {
    /** Creates the claim. */
    public KeepsAll() {
      super(
          "keeps-all",
          "A pruning policy that says it keeps every branch does",
          "the kept branches = all branches",
          PruningPolicy.class,
          PruningPolicy::keepsAll,
          "keepsAll()");
    }

    @Override
    public List<Measurement> check(Trial trial) {
      List<PruningPolicy.Branch> layer = ProbeCalls.layer(Trials.columns(trial), trial.random());
      return expectNone(
          trial.pruning(),
          "the number of branches that it drops",
          countWrongDecisions(trial.pruning(), layer, branch -> true));
    }
  }

  /** Tests {@link PruningPolicy#ignoresNorms}. */
  public static final class IgnoresNorms extends DeclarationClaim<PruningPolicy> {
    /** Creates the claim. */
    public IgnoresNorms() {
      super(
          "ignores-norms",
          "A pruning policy that says it looks only at the paths does",
          "the branches kept with any norms = those kept with norms of 1",
          PruningPolicy.class,
          PruningPolicy::ignoresNorms,
          "ignoresNorms()");
    }

    @Override
    public List<Measurement> check(Trial trial) {
      List<PruningPolicy.Branch> layer = ProbeCalls.layer(Trials.columns(trial), trial.random());
      Set<TreePath> keptWithUnitNorms =
          trial
              .pruning()
              .select(
                  layer.stream()
                      .map(branch -> new PruningPolicy.Branch(branch.path(), 1, 1))
                      .toList())
              .stream()
              .map(PruningPolicy.Branch::path)
              .collect(Collectors.toSet());
      return expectNone(
          trial.pruning(),
          "the number of branches that their norms decide",
          countWrongDecisions(
              trial.pruning(), layer, branch -> keptWithUnitNorms.contains(branch.path())));
    }
  }

  /** Tests {@link PruningPolicy#threshold}. */
  public static final class Threshold extends DeclarationClaim<PruningPolicy> {
    /** Creates the claim. */
    public Threshold() {
      super(
          "threshold",
          "A pruning policy that declares a threshold prunes exactly by it",
          "a branch is kept exactly if its norm > tau times its parent's",
          PruningPolicy.class,
          policy -> policy.threshold().isPresent(),
          "threshold()");
    }

    @Override
    public List<Measurement> check(Trial trial) {
      double tau = trial.pruning().threshold().orElseThrow();
      Random random = trial.random();
      List<PruningPolicy.Branch> layer = new ArrayList<>();
      for (PruningPolicy.Branch drawn : ProbeCalls.layer(Trials.columns(trial), random)) {
        // Every other branch lies just to one side of the threshold.
        double close =
            tau
                * drawn.parentNorm()
                * (1 + (random.nextBoolean() ? 1 : -1) * Math.pow(10, -random.nextInt(1, 10)));
        layer.add(
            random.nextBoolean()
                ? drawn
                : new PruningPolicy.Branch(drawn.path(), close, drawn.parentNorm()));
      }
      return expectNone(
          trial.pruning(),
          "the number of branches that it doesn't decide by tau = " + tau,
          countWrongDecisions(
              trial.pruning(),
              List.copyOf(layer),
              branch -> branch.norm() > tau * branch.parentNorm()));
    }
  }

  private static long countWrongDecisions(
      PruningPolicy policy,
      List<PruningPolicy.Branch> layer,
      Predicate<PruningPolicy.Branch> wanted) {
    Set<TreePath> kept =
        policy.select(layer).stream().map(PruningPolicy.Branch::path).collect(Collectors.toSet());
    return layer.stream()
        .filter(branch -> kept.contains(branch.path()) != wanted.test(branch))
        .count();
  }

  /** Tests {@link CovarianceOperator#isAffine}. */
  public static final class Affine extends DeclarationClaim<CovarianceOperator> {
    /** Creates the claim. */
    public Affine() {
      super(
          "affine",
          "An operator that says it is affine puts every spectrum on one straight line",
          "lambda_i = a + b w_i / w_1, for every gamma",
          CovarianceOperator.class,
          CovarianceOperator::isAffine,
          "isAffine()");
    }

    @Override
    public List<Measurement> check(Trial trial) {
      CovarianceOperator operator = trial.operator();
      double gamma = Trials.randomGamma(trial);
      double[] ends = operator.eigenvalues(new double[] {1, 0}, gamma);
      double[] shares = Probes.shares(Trials.columns(trial), trial.random());
      double[] eigenvalues = operator.eigenvalues(shares.clone(), gamma);
      double[] gaps =
          Vectors.of(
              shares.length,
              i -> Math.abs(eigenvalues[i] - ends[1] - (ends[0] - ends[1]) * shares[i]));
      return expect(
          operator,
          "the distance of an eigenvalue from the line between its ends, over gamma,",
          Arrays.stream(gaps).max().orElseThrow() / gamma);
    }
  }

  /** A fit may take the energies from the spectrum, without applying such a nonlinearity. */
  public static final class KeepsMagnitude extends DeclarationClaim<Nonlinearity> {
    /** Creates the claim. */
    public KeepsMagnitude() {
      super(
          "keeps-magnitude",
          "A nonlinearity that says it keeps each value's size does",
          "|rho(a)| = |a|",
          Nonlinearity.class,
          Nonlinearity::keepsMagnitude,
          "keepsMagnitude()");
    }

    @Override
    public List<Measurement> check(Trial trial) {
      double[] values = Vectors.times(trial.sample().scale(), Probes.signal(1000, trial.random()));
      return expect(
          trial.nonlinearity(),
          "the relative change that it makes to a value's size",
          Probes.changeOfMagnitude(trial.nonlinearity(), values));
    }
  }
}
