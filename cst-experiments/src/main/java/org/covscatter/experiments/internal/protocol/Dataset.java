package org.covscatter.experiments.internal.protocol;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.data.Chunk;
import org.covscatter.data.SyntheticData;
import org.covscatter.experiments.internal.loss.TestMetric;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.internal.files.Sha256;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.MeanImputer;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.sampling.RowSampler;
import org.covscatter.internal.words.Text;

/** Rows, their targets and their groups. NaN marks a gap in a row, or a row with no target. */
public final class Dataset implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int MOST_CLASSES = 1000;

  private final Matrix features;

  /** The numbers to predict, or the index of each row's class. */
  private final double[] targets;

  @SuppressWarnings("serial") // An immutable list is serializable.
  private final List<String> classes;

  private final Grouping grouping;
  private final TestMetric metric;
  private final boolean balanced;

  /**
   * The number of the leading classes that models score. The others occur only in given test rows.
   */
  private final int learntClasses;

  /** The first of the given test rows, or 0 if there are none. */
  private final int firstTestRow;

  /** Each row's time, or none if the rows are in no order. Given test rows have none. */
  private final double[] times;

  public Dataset(Matrix features, double[] targets) {
    if (targets.length != features.rows()) {
      throw InvalidInputException.of(
          "got %,d targets for %,d rows", targets.length, features.rows());
    }
    for (int row = 0; row < targets.length; row++) {
      if (Math.abs(targets[row]) > 1e140) {
        throw InvalidInputException.of(
            "row %d's target is %s; it must be within ±1e140, or missing", row + 1, targets[row]);
      } else if (hasInfinite(features.row(row))) {
        throw InvalidInputException.of("row %d has an infinite value", row + 1);
      }
    }
    this.features = features;
    this.targets = targets.clone();
    classes = List.of();
    grouping = Grouping.of(targets.length, List.of(), List.of());
    metric = TestMetric.MAE;
    balanced = false;
    learntClasses = 0;
    firstTestRow = 0;
    times = new double[0];
  }

  private static boolean hasInfinite(double[] values) {
    for (double value : values) {
      if (Double.isInfinite(value)) {
        return true;
      }
    }
    return false;
  }

  private Dataset(
      Dataset checked,
      List<String> classes,
      int learntClasses,
      int firstTestRow,
      Grouping grouping,
      double[] times,
      TestMetric metric,
      boolean balanced) {
    features = checked.features;
    targets = checked.targets;
    this.classes = classes;
    this.learntClasses = learntClasses;
    this.firstTestRow = firstTestRow;
    this.grouping = grouping;
    this.times = times;
    this.metric = metric;
    this.balanced = balanced;
  }

  /**
   * Returns rows with each one's class, or "" if it has none. Classes are sorted, numbers by value.
   */
  public static Dataset ofClasses(Matrix features, List<String> labels) {
    List<String> given = labels.stream().filter(label -> !label.isEmpty()).toList();
    List<String> classes = sortedClasses(labels);
    if (classes.size() < 2
        || classes.size() > Math.min(MOST_CLASSES, Math.max(2, given.size() / 2))) {
      throw InvalidInputException.of(
          "classification needs 2 to %,d classes, with two rows each on average, but the target has %s in %s: %s",
          MOST_CLASSES,
          Text.count(classes.size(), "value"),
          Text.count(given.size(), "row"),
          Text.list(classes, 5));
    }
    return ofClasses(features, labels, classes);
  }

  /** Returns the different labels other than "", sorted, and numbers by value. */
  public static List<String> sortedClasses(List<String> labels) {
    ToDoubleFunction<String> value =
        label ->
            label.matches("-?\\d{1,15}(\\.\\d{1,15})?") ? Double.parseDouble(label) : Double.NaN;
    return labels.stream()
        .filter(label -> !label.isEmpty())
        .distinct()
        .sorted(Comparator.comparingDouble(value).thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  /** Returns rows whose classes must be among those of a model, though some may not occur. */
  public static Dataset ofClasses(Matrix features, List<String> labels, List<String> classes) {
    List<String> unknown =
        labels.stream()
            .distinct()
            .filter(label -> !label.isEmpty() && !classes.contains(label))
            .toList();
    if (!unknown.isEmpty()) {
      throw InvalidInputException.of(
          "the target has %s, but the model knows only the classes %s",
          Text.list(unknown, 5), Text.list(classes, 10));
    }
    Dataset numbered =
        new Dataset(
            features,
            labels.stream()
                .mapToDouble(label -> label.isEmpty() ? Double.NaN : classes.indexOf(label))
                .toArray());
    return new Dataset(
        numbered,
        classes,
        classes.size(),
        0,
        numbered.grouping,
        numbered.times,
        TestMetric.ERROR,
        false);
  }

  public Dataset with(Grouping groups) {
    return new Dataset(this, classes, learntClasses, firstTestRow, groups, times, metric, balanced);
  }

  /** Returns the rows with a time for each. */
  public Dataset inOrder(double[] rowTimes) {
    return new Dataset(
        this, classes, learntClasses, firstTestRow, grouping, rowTimes, metric, balanced);
  }

  /**
   * Returns these rows followed by test rows. A class that only the test rows have comes after the
   * others, and no model scores it.
   *
   * @param testFeatures the test rows' values, in these rows' columns
   */
  Dataset followedBy(Dataset test, Matrix testFeatures) {
    List<String> allClasses =
        Stream.concat(classes.stream(), test.classes.stream()).distinct().toList();
    DoubleStream testTargets =
        test.allRows().stream()
            .mapToDouble(
                row ->
                    hasClasses() && test.isLabeled(row)
                        ? allClasses.indexOf(test.classes.get(test.stratum(row)))
                        : test.targets[row]);
    Matrix cells =
        Matrices.of(
            rows() + test.rows(),
            features.columns(),
            row -> row < rows() ? features.row(row) : testFeatures.row(row - rows()));
    Dataset all =
        new Dataset(
            features.hasColumnNames() ? cells.withColumnNames(features.columnNames()) : cells,
            DoubleStream.concat(Arrays.stream(targets), testTargets).toArray());
    return new Dataset(
        all,
        allClasses,
        classes.size(),
        rows(),
        grouping.followedBy(test.grouping),
        times,
        metric,
        balanced);
  }

  /** Returns the rows' times, if the data is in time order. */
  public Optional<double[]> times(List<Integer> rows) {
    return times.length == 0
        ? Optional.empty()
        : Optional.of(rows.stream().mapToDouble(row -> times[row]).toArray());
  }

  /** Hashes each row's values and then its target, as big-endian doubles. */
  public String sha256() {
    return Sha256.of(
        allRows().stream()
            .map(
                row -> {
                  ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * (features.columns() + 1));
                  bytes.asDoubleBuffer().put(features.row(row)).put(targets[row]);
                  return bytes.array();
                }));
  }

  /**
   * Returns the rows with another metric for their tests, and with each class counting alike in a
   * fit or not.
   */
  public Dataset scoredBy(TestMetric other, boolean balancedClasses) {
    other.requireSuited(classes.size());
    if (balancedClasses && !hasClasses()) {
      throw InvalidInputException.of(
          "class weights are for classes, but the target is a number; if its values are classes, give %s",
          UserOption.CLASSES);
    }
    return new Dataset(
        this, classes, learntClasses, firstTestRow, grouping, times, other, balancedClasses);
  }

  public TestMetric metric() {
    return metric;
  }

  public boolean isBalanced() {
    return balanced;
  }

  /**
   * Counts the classes that a balanced metric averages over: those of the table, or of the given
   * test rows.
   */
  public int classesToTest() {
    BitSet present = new BitSet();
    for (int row = firstTestRow; hasClasses() && row < rows(); row++) {
      if (isLabeled(row)) {
        present.set(stratum(row));
      }
    }
    return present.cardinality();
  }

  /** Returns the classes, or none if the target is a number. */
  public List<String> classes() {
    return classes;
  }

  public boolean hasClasses() {
    return !classes.isEmpty();
  }

  public Grouping grouping() {
    return grouping;
  }

  /** Returns what splits keep in balance: a labeled row's class, or 0 for any number. */
  public int stratum(int row) {
    return hasClasses() ? (int) targets[row] : 0;
  }

  /**
   * Returns the sampler of some labeled rows, by their classes and groups. It gives indices into
   * the list.
   */
  public RowSampler sampler(List<Integer> rows) {
    return new RowSampler(
        rows.stream().mapToInt(this::stratum).toArray(),
        rows.stream().mapToInt(grouping::of).toArray());
  }

  /** Copies labeled rows as methods see them, with each gap filled by its column's value. */
  public LabeledRows labeled(List<Integer> rows, double[] fill) {
    return new LabeledRows(
        select(rows, fill),
        encode(rows, learntClasses),
        rows.stream().map(grouping::of).toList(),
        balanced);
  }

  /** Returns the rows' targets in one column, or in a column of 0 and 1 for each class. */
  public Matrix wanted(List<Integer> rows) {
    return encode(rows, classes.size());
  }

  private Matrix encode(List<Integer> rows, int columns) {
    return hasClasses()
        ? Matrices.of(
            rows.size(),
            columns,
            index -> Vectors.of(columns, column -> column == stratum(rows.get(index)) ? 1 : 0))
        : Matrices.column(targets(rows));
  }

  /** Adds a score that never wins for each class that only the test rows have. */
  public Matrix withAllClasses(Matrix scores) {
    return learntClasses == classes.size()
        ? scores
        : Matrices.of(
            scores.rows(),
            classes.size(),
            row -> {
              double[] learnt = scores.row(row);
              double least = Math.min(0, Arrays.stream(learnt).min().orElseThrow());
              return Vectors.of(
                  classes.size(), column -> column < learnt.length ? learnt[column] : least);
            });
  }

  /** The paper's synthetic data. */
  public static Dataset synthetic(double tail, long seed) {
    Chunk rows = SyntheticData.of(1000, 20, tail, seed).readAll();
    return new Dataset(rows.features(), rows.targets());
  }

  public Matrix features() {
    return features;
  }

  public int rows() {
    return targets.length;
  }

  public boolean isLabeled(int row) {
    return !Double.isNaN(targets[row]);
  }

  public List<Integer> allRows() {
    return IntStream.range(0, rows()).boxed().toList();
  }

  public List<Integer> labeledRows() {
    return allRows().stream().filter(this::isLabeled).toList();
  }

  public double[] targets(List<Integer> rows) {
    return rows.stream().mapToDouble(row -> targets[row]).toArray();
  }

  /** Copies rows, with each gap filled by its column's value. */
  public Matrix select(List<Integer> rows, double[] fill) {
    Matrix.Builder selected = Matrix.builder(rows.size(), fill.length);
    for (int i = 0; i < rows.size(); i++) {
      double[] values = features.row(rows.get(i));
      MeanImputer.fill(values, fill);
      selected.setRow(i, values, 0);
    }
    Matrix matrix = selected.build();
    return features.hasColumnNames() ? matrix.withColumnNames(features.columnNames()) : matrix;
  }

  /** Returns each column's mean over the values that these rows have. */
  public double[] fillFrom(List<Integer> rows) {
    MeanImputer imputer = new MeanImputer(features.columns());
    rows.forEach(row -> imputer.add(features.row(row)));
    OptionalInt empty = imputer.emptyColumn();
    if (empty.isPresent()) {
      throw InvalidInputException.of(
          "column '%s' has no value in the rows that are fitted; leave it out",
          features.columnNames().get(empty.getAsInt()));
    }
    return imputer.means();
  }
}
