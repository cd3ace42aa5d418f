package org.covscatter.theory.internal.contracts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.Precision;
import org.covscatter.Spectrum;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Backend;
import org.covscatter.spi.BranchingNonlinearity;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugins;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Sample;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.measure.ConcurrentCalls;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.numerics.Cluster;
import org.covscatter.theory.internal.numerics.FlatArrays;
import org.covscatter.theory.internal.numerics.Rounding;
import org.covscatter.theory.internal.numerics.Spectra;

/**
 * A backend gives each node of each row once, for any tree, on any threads and in either precision.
 */
public final class BackendTreeClaim extends BuiltInClaim {
  private static final int[] BATCHES = {1, 2, 7, 33};
  private static final int LARGE_BATCH = 530;

  /** The relative error allowed in 32 bits, for a node after three filters. */
  private static final double SINGLE_PRECISION = 1e-4;

  /** Creates the claim. */
  public BackendTreeClaim() {
    super(
        "backend-tree",
        Scope.OTHER,
        "A backend gives each node of each row once, for any tree and any threads",
        "each node that a sink gets = rho(H_j parent), by plain arithmetic");
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Random random = trial.random();
    Backend backend = trial.backend();
    Sample sample = trial.sample();
    int size = Math.min(sample.columns(), 20);
    Spectrum spectrum =
        backend
            .moments(BackendAlgebraClaim.noise(Math.min(sample.rows(), 40), size, random), 1)
            .spectrum(Vectors.of(size, i -> 1), 1);
    Backend.Filters filters = Spectra.randomFilters(spectrum, 2 + random.nextInt(3), random);
    Backend.Bank bank = backend.bank(filters);
    // Unlike abs, relu shows a wrong sign.
    List<Measurement> measurements =
        new ArrayList<>(
            measure(
                trial,
                filters,
                bank,
                Plugins.resolve(Nonlinearity.class, random.nextBoolean() ? "relu" : "abs"),
                random));
    if (bank.takesBranches() && Trials.oneIn(3, trial)) {
      measurements.addAll(measure(trial, filters, bank, new Ramps(2 + random.nextInt(2)), random));
    }
    return measurements;
  }

  /** Branches that all differ, so that a node from the wrong one shows. */
  private record Ramps(int branches) implements BranchingNonlinearity {
    @Override
    public String name() {
      return "ramps";
    }

    @Override
    public void apply(int branch, double[] values, int from, int to) {
      double slope = Math.pow(-0.5, branch);
      for (int i = from; i < to; i++) {
        values[i] = Math.max(slope * values[i], 0);
      }
    }
  }

  private static List<Measurement> measure(
      Trial trial, Backend.Filters filters, Backend.Bank bank, Nonlinearity rho, Random random) {
    int size = filters.spectrum().dimension();
    List<TreePath> paths = randomTree(filters.responses().rows(), rho.branches(), random);
    String name =
        "the backend "
            + trial.backend().name()
            + (rho.branches() > 1 ? ", which declares takesBranches()" : "");
    Backend.TreeEvaluator evaluator =
        (Trials.oneIn(8, trial) ? Cluster.serializedCopy(bank, "a bank from " + name) : bank)
            .compile(paths, rho);
    int count =
        Trials.oneIn(10, trial)
            ? LARGE_BATCH + random.nextInt(100)
            : BATCHES[random.nextInt(BATCHES.length)];
    Matrix rows = BackendAlgebraClaim.noise(count, size, random);
    int threads = 1 + random.nextInt(3);
    Precision precision = random.nextInt(4) == 0 ? Precision.FLOAT32 : Precision.FLOAT64;
    Received received = Received.from(evaluator, rows, paths.size(), threads, precision);
    String where =
        Text.format(
            "%s, on %d x %d with %s and %s,",
            name, count, size, Text.count(threads, "thread"), precision);
    if (!received.isComplete()) {
      return List.of(Equalities.never(true, where + " gives a node twice, or not at all,"));
    } else if (received.sharesASink().get()) {
      return List.of(
          Equalities.never(
              true, where + " gives one sink to several threads, or opens one twice,"));
    }
    List<Measurement> measurements = new ArrayList<>();
    measurements.add(
        Equalities.same(
            "the relative error of the nodes from " + where,
            received.nodes(),
            byDefinition(filters, paths, rho, rows),
            precision == Precision.FLOAT32 ? SINGLE_PRECISION : 4 * Rounding.ofFilter(size)));
    if (Trials.oneIn(7, trial)) {
      Function<Matrix, Supplier<Supplier<double[]>>> calls =
          batch ->
              () ->
                  () -> Received.from(evaluator, batch, paths.size(), 1, Precision.FLOAT64).nodes();
      measurements.add(
          ConcurrentCalls.of(
              "the relative change of the nodes from " + name,
              calls.apply(rows),
              calls.apply(BackendAlgebraClaim.noise(count, size, random)),
              1,
              Probes.SAME));
    }
    return measurements;
  }

  /**
   * Returns a tree of up to four layers, or three if ρ branches, which is full or has lost any of
   * its nodes.
   */
  private static List<TreePath> randomTree(int scales, int branches, Random random) {
    int layers = 1 + random.nextInt(branches == 1 ? 4 : 3);
    double keptShare = layers < 4 && random.nextBoolean() ? 1 : 0.6;
    List<TreePath> paths = new ArrayList<>(List.of(TreePath.ROOT));
    for (int next = 0; next < paths.size() && paths.get(next).layer() + 1 < layers; next++) {
      Trials.children(paths.get(next), scales, branches)
          .filter(child -> random.nextDouble() < keptShare)
          .forEach(paths::add);
    }
    return List.copyOf(paths);
  }

  private static double[] byDefinition(
      Backend.Filters filters, List<TreePath> paths, Nonlinearity rho, Matrix rows) {
    List<double[][]> matrices =
        Arrays.stream(filters.responses().toArray())
            .map(gains -> Spectra.compose(filters.spectrum(), gains))
            .toList();
    int[] parents =
        paths.stream()
            .mapToInt(path -> path.layer() == 0 ? 0 : paths.indexOf(path.parent()))
            .toArray();
    double[][] nodes = new double[rows.rows() * paths.size()][];
    for (int index = 0; index < nodes.length; index++) {
      int node = index % paths.size();
      if (node == 0) {
        nodes[index] = rows.row(index / paths.size());
      } else {
        TreePath path = paths.get(node);
        nodes[index] =
            Matrices.apply(
                matrices.get(path.scales().get(path.layer() - 1)),
                nodes[index - node + parents[node]]);
        rho.apply(path.lastBranch(), nodes[index], 0, rows.columns());
      }
    }
    return FlatArrays.flatten(nodes);
  }

  /** A batch that keeps what a backend gives it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Received(
      Matrix input,
      int paths,
      double[] nodes,
      AtomicIntegerArray counts,
      Set<Integer> opened,
      AtomicBoolean sharesASink)
      implements Backend.Batch {
    static Received from(
        Backend.TreeEvaluator evaluator, Matrix rows, int paths, int threads, Precision precision) {
      Received received =
          new Received(
              rows,
              paths,
              new double[rows.rows() * paths * rows.columns()],
              new AtomicIntegerArray(rows.rows() * paths),
              ConcurrentHashMap.newKeySet(),
              new AtomicBoolean());
      evaluator.evaluate(received, threads, precision);
      return received;
    }

    boolean isComplete() {
      return IntStream.range(0, counts.length()).allMatch(index -> counts.get(index) == 1);
    }

    @Override
    public int rows() {
      return input.rows();
    }

    @Override
    public void read(int row, double[] signal, int at) {
      input.copyRow(row, signal, at);
    }

    @Override
    public Backend.Sink sink(int firstRow) {
      if (!opened.add(firstRow)) {
        sharesASink.set(true);
      }
      AtomicLong owner = new AtomicLong(-1);
      return (firstNode, count, row, signals, from) -> {
        long thread = System.identityHashCode(Thread.currentThread());
        if (!owner.compareAndSet(-1, thread) && owner.get() != thread) {
          sharesASink.set(true);
        }
        int index = row * paths + firstNode;
        System.arraycopy(signals, from, nodes, index * input.columns(), count * input.columns());
        IntStream.range(index, index + count).forEach(counts::incrementAndGet);
      };
    }
  }
}
