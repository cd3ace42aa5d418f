package org.covscatter;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.internal.format.LandmarkRows;
import org.covscatter.internal.format.ModelReader;
import org.covscatter.internal.format.ModelWriter;
import org.covscatter.internal.format.SavedPredictor;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.model.ComputedList;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.settings.Backends;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugins;

/**
 * A trained model, which predicts a number or a class. Get one from {@link #load}, by training a
 * {@code Study} in {@code cst-experiments}, or from {@link #of} or {@link #classifier}. Immutable
 * and safe to share between threads.
 *
 * <p>It has one or more members, each a transform with a readout, and its result is the mean of
 * theirs. A member that is listed several times counts that often, but is computed and saved once.
 */
public final class Predictor {
  /** Rows are predicted in slices of about this many features, so that none has to fit at once. */
  private static final int SLICE_CELLS = 1 << 22;

  private final String target;
  private final List<String> classes;
  private final List<Member> members;

  private Predictor(String target, List<String> classes, List<Member> members) {
    int outputs = Math.max(1, classes.size());
    if (members.stream().map(member -> member.transform.columnNames()).distinct().count() != 1) {
      throw new InvalidInputException("a predictor needs one or more members on the same columns");
    } else if (members.stream().anyMatch(member -> member.readout.weights().rows() != outputs)) {
      throw InvalidInputException.of(
          "each member of this predictor needs %s", Text.count(outputs, "output"));
    }
    this.target = target;
    this.classes = List.copyOf(classes);
    this.members = List.copyOf(members);
  }

  /**
   * Returns a predictor of a number, which averages the members. {@code target} names that number.
   *
   * @throws InvalidInputException unless there are members, all fitted on the same columns
   */
  public static Predictor of(String target, List<Member> members) {
    return new Predictor(target, List.of(), members);
  }

  /**
   * Returns a predictor of two or more classes. Each member's readout has one output for each
   * class, which is that class's score.
   */
  public static Predictor classifier(String target, List<String> classes, List<Member> members) {
    if (classes.size() < 2 || Set.copyOf(classes).size() < classes.size()) {
      throw new InvalidInputException("a classifier needs two or more classes, each named once");
    }
    return new Predictor(target, classes, members);
  }

  /**
   * Opens a model file that has a readout.
   *
   * @throws InvalidInputException if it has none, or is absent, damaged, or of a newer format
   */
  public static Predictor load(Path file) throws IOException {
    Backend backend = Backends.standard();
    return loaded(ModelReader.readPredictor(file, backend, features(backend)), backend);
  }

  /**
   * Reads a model file's bytes, as {@link #load(Path)} does, and leaves the stream open. The bytes
   * are held in memory while they are read.
   */
  public static Predictor readFrom(InputStream in) throws IOException {
    Backend backend = Backends.standard();
    return loaded(ModelReader.readPredictor(in, backend, features(backend)), backend);
  }

  private static LandmarkRows.Features features(Backend backend) {
    return (state, scaling, rows) -> {
      FittedCst transform = FittedCst.loaded(state, backend);
      return scaling.apply(transform, transform.transform(rows));
    };
  }

  private static Predictor loaded(SavedPredictor saved, Backend backend) {
    List<Member> different = new ArrayList<>();
    for (SavedPredictor.Member member : saved.members()) {
      Link link = Link.valueOf(member.link().toUpperCase(Locale.ROOT));
      different.add(
          new Member(
              FittedCst.loaded(member.transform(), backend),
              member.scaling(),
              member.readout(),
              link,
              member.landmarkRows()));
    }
    return new Predictor(
        saved.target(), saved.classes(), saved.averaged().stream().map(different::get).toList());
  }

  /** Writes the model file, replacing an earlier one atomically. */
  public void save(Path file) throws IOException {
    writer().save(file);
  }

  /** Writes the bytes of {@link #save(Path)} to a stream, and leaves it open. */
  public void writeTo(OutputStream out) throws IOException {
    writer().writeTo(out);
  }

  private ModelWriter writer() {
    List<Member> different = members.stream().distinct().toList();
    return ModelWriter.of(
        new SavedPredictor(
            target,
            classes,
            different.stream().map(Member::saved).toList(),
            members.stream().map(different::indexOf).toList()));
  }

  /** Returns the name of what is predicted. */
  public String target() {
    return target;
  }

  /** Returns the members, whose predictions are averaged. */
  public List<Member> members() {
    return members;
  }

  /** Returns a classifier's classes, or an empty list if a number is predicted. */
  public List<String> classes() {
    return classes;
  }

  /**
   * Predicts each row's number. Columns are matched as in {@link FittedCst#transform(Matrix)}.
   *
   * @throws InvalidInputException if this is a classifier
   */
  public double[] predict(Matrix rows) {
    if (!classes.isEmpty()) {
      throw InvalidInputException.of(
          "%s is a class, not a number; use classify() or scores()", Text.quote(target));
    }
    return scores(rows).column(0);
  }

  /**
   * Returns each row's class: the one with the highest score.
   *
   * @throws InvalidInputException unless this is a classifier
   */
  public List<String> classify(Matrix rows) {
    if (classes.isEmpty()) {
      throw InvalidInputException.of(
          "%s is a number, not a class; use predict()", Text.quote(target));
    }
    Matrix scores = scores(rows);
    return IntStream.range(0, scores.rows())
        .mapToObj(row -> classes.get(Matrices.largestIn(scores, row)))
        .toList();
  }

  /**
   * Returns a column of scores for each class, or else one column of predictions. A score is fitted
   * to 1 for its class and 0 for the others. It is not a probability, and may lie outside that
   * range.
   */
  public Matrix scores(Matrix rows) {
    Map<Member, Matrix> computed = new HashMap<>();
    return Matrices.mean(
        members.stream()
            .map(member -> computed.computeIfAbsent(member, same -> same.predict(rows)))
            .toList());
  }

  /**
   * Returns the derivative of each row's prediction with respect to each input column, in the
   * input's own units and with the model's column names. For a classifier it is the derivative of
   * the predicted class's score.
   *
   * @throws InvalidInputException if a nonlinearity or an aggregation declares no derivative
   */
  public Matrix gradient(Matrix rows) {
    Matrix scores = classes.isEmpty() ? null : scores(rows);
    return gradient(rows, row -> scores == null ? 0 : Matrices.largestIn(scores, row));
  }

  /** Returns the derivative of one class's score, as {@link #gradient(Matrix)} does. */
  public Matrix gradient(Matrix rows, String className) {
    int output = classes.indexOf(className);
    if (output < 0) {
      throw InvalidInputException.of(
          "the model has no class %s; %s",
          Text.quote(className),
          classes.isEmpty() ? "it predicts a number" : "it has " + Text.list(classes, 10));
    }
    return gradient(rows, row -> output);
  }

  private Matrix gradient(Matrix rows, IntUnaryOperator output) {
    Map<Member, Matrix> computed = new HashMap<>();
    Matrix mean =
        Matrices.mean(
            members.stream()
                .map(
                    member -> computed.computeIfAbsent(member, same -> same.gradient(rows, output)))
                .toList());
    FittedCst first = members.get(0).transform;
    return first.hasColumnNames() ? mean.withColumnNames(first.columnNames()) : mean;
  }

  /**
   * Returns a bound on how far the predictions can move when the input does. With an RBF readout,
   * computing it costs as much as predicting the training rows.
   */
  public PredictionBound bound() {
    return PredictionBound.of(members, !classes.isEmpty());
  }

  /**
   * Returns this classifier with each class's score multiplied by a factor, in the order of {@link
   * #classes}. A class whose errors cost more should get a larger factor, and is then predicted
   * more readily.
   *
   * @throws InvalidInputException unless there is a finite factor above 0 for each class
   */
  public Predictor withClassFactors(double... factors) {
    if (factors.length != classes.size()
        || classes.isEmpty()
        || !Arrays.stream(factors).allMatch(factor -> factor > 0 && Double.isFinite(factor))) {
      throw InvalidInputException.of(
          "the model has %d classes, and needs a finite factor above 0 for each", classes.size());
    }
    return withMembers(
        old ->
            new Member(
                old.transform,
                old.scaling,
                old.readout.times(factors, old.link),
                old.link,
                old.landmarkRows));
  }

  /** Returns this predictor, using at most so many cores in one call. */
  public Predictor withThreads(int threads) {
    return withTransforms(transform -> transform.withThreads(threads));
  }

  /** Returns this predictor, computed as by {@link FittedCst#withBackend}. */
  public Predictor withBackend(String spec) {
    return withTransforms(transform -> transform.withBackend(spec));
  }

  private Predictor withTransforms(UnaryOperator<FittedCst> change) {
    return withMembers(
        old ->
            new Member(
                change.apply(old.transform), old.scaling, old.readout, old.link, old.landmarkRows));
  }

  private Predictor withMembers(UnaryOperator<Member> change) {
    Map<Member, Member> changed = new HashMap<>();
    return new Predictor(
        target,
        classes,
        members.stream().map(member -> changed.computeIfAbsent(member, change)).toList());
  }

  private static List<Matrix> slices(Matrix rows, int height) {
    return new ComputedList<>(
        (int) (((long) rows.rows() + height - 1) / height),
        slice -> {
          int first = slice * height;
          int count = Math.min(height, rows.rows() - first);
          return rows.selectRows(IntStream.range(first, first + count).toArray());
        });
  }

  /** Whether a readout was fitted to the target or to its logarithm. */
  public enum Link {
    /** The readout was fitted to the target itself, so its output is the prediction. */
    IDENTITY,
    /**
     * The readout was fitted to the target's natural logarithm, so the prediction is the
     * exponential of its output.
     */
    LOG
  }

  /** One of the models that a predictor averages: a transform, with a readout of its features. */
  public static final class Member {
    private final FittedCst transform;
    private final FeatureScaling scaling;
    private final FittedReadout readout;
    private final Link link;
    private final Optional<LandmarkRows> landmarkRows;

    /**
     * Creates a linear member, whose readout is the dot product of the weights with the features,
     * plus the intercept. The weights must be finite, with one for each feature.
     */
    public Member(FittedCst transform, double[] weights, double intercept, Link link) {
      this(
          transform,
          FeatureScaling.NONE,
          FittedReadout.linear(Matrix.of(new double[][] {weights}), new double[] {intercept}),
          link);
    }

    /**
     * Creates a member that transforms a row, scales the features and applies the readout. Under
     * {@link Link#LOG} it then takes the exponential.
     */
    public Member(FittedCst transform, FeatureScaling scaling, FittedReadout readout, Link link) {
      this(transform, scaling, readout, link, Optional.empty());
    }

    private Member(
        FittedCst transform,
        FeatureScaling scaling,
        FittedReadout readout,
        Link link,
        Optional<LandmarkRows> landmarkRows) {
      this.landmarkRows = landmarkRows;
      if (readout.inputs() != transform.featureNames().size()) {
        throw InvalidInputException.of(
            "got %d weights for %d features", readout.inputs(), transform.featureNames().size());
      }
      scaling.requireSuited(transform);
      this.transform = transform;
      this.scaling = scaling;
      this.readout = readout;
      this.link = link;
    }

    /**
     * Returns this member, to be saved with the rows whose features are its RBF readout's
     * landmarks, and not with those features. The file is smaller if the features outnumber the
     * columns, but 0.3.0 can't open it.
     *
     * @param transforms for each row, the transform that gave its features: this member's own, or
     *     for a cross-fitted row one from {@link FittedCst#withSpectrum}
     * @throws InvalidInputException unless the rows give the landmarks
     */
    public Member withLandmarkRows(Matrix rows, List<FittedCst> transforms) {
      Matrix landmarks =
          readout
              .landmarks()
              .orElseThrow(() -> new InvalidInputException("a linear readout has no landmarks"));
      if (rows.rows() != landmarks.rows() || transforms.size() != rows.rows()) {
        throw InvalidInputException.of(
            "got %,d rows and %,d transforms for %,d landmarks",
            rows.rows(), transforms.size(), landmarks.rows());
      }
      List<FittedCst> parts =
          transforms.stream().distinct().filter(part -> !part.equals(transform)).toList();
      // A file keeps only the parts' filters, so they are checked in that form.
      Backend backend = transform.execution().backend();
      List<FittedState> states =
          parts.stream()
              .map(
                  part ->
                      transform
                          .state()
                          .withFilters(
                              part.state().filters(),
                              Plugins.resolve(
                                  Aggregation.class, transform.settings().aggregation()),
                              backend))
              .toList();
      LandmarkRows kept =
          new LandmarkRows(
              transform.state().columns().select(rows),
              states,
              transforms.stream().map(parts::indexOf).toList());
      Matrix computed =
          kept.landmarks(transform.state(), scaling, readout.logScaling(), features(backend));
      if (!IntStream.range(0, rows.rows())
          .allMatch(
              row ->
                  Vectors.distance(computed.row(row), landmarks.row(row))
                      <= 1e-6 * (1 + Vectors.norm(landmarks.row(row))))) {
        throw new InvalidInputException("these rows don't give the readout's landmarks");
      }
      return new Member(transform, scaling, readout, link, Optional.of(kept));
    }

    /** Returns the transform that computes the features. */
    public FittedCst transform() {
      return transform;
    }

    /** Returns what is done to the features before the readout. */
    public FeatureScaling scaling() {
      return scaling;
    }

    /** Returns the readout. */
    public FittedReadout readout() {
      return readout;
    }

    /**
     * Returns a linear member's weights, one for each feature.
     *
     * @throws InvalidInputException if the member has an RBF readout, a scaling or several outputs;
     *     use {@link #readout()} for such a member
     */
    public double[] weights() {
      return plainReadout().weights().row(0);
    }

    /** Returns a linear member's intercept, or throws as {@link #weights} does. */
    public double intercept() {
      return plainReadout().intercepts()[0];
    }

    /** Returns whether the readout was fitted to the target or to its logarithm. */
    public Link link() {
      return link;
    }

    private FittedReadout plainReadout() {
      if (!saved().isPlain()) {
        throw new InvalidInputException(
            "this member has a kernel, a scaling or several outputs; see its readout()");
      }
      return readout;
    }

    private SavedPredictor.Member saved() {
      return new SavedPredictor.Member(
          transform.state(), scaling, readout, link.name().toLowerCase(Locale.ROOT), landmarkRows);
    }

    private int sliceRows() {
      return Math.max(1, SLICE_CELLS / Math.max(readout.inputs(), readout.weights().columns()));
    }

    private Matrix gradient(Matrix rows, IntUnaryOperator output) {
      List<Matrix> parts = new ArrayList<>();
      for (Matrix slice : rows.rows() == 0 ? List.of(rows) : slices(rows, sliceRows())) {
        int first = parts.size() * sliceRows();
        IntUnaryOperator outputOfRow = row -> output.applyAsInt(first + row);
        Matrix features = transform.transform(slice);
        Matrix scaled = scaling.apply(transform, features);
        Matrix linear =
            transform.gradient(
                slice,
                scaling.pullBack(
                    transform,
                    features,
                    readout.gradient(scaled, outputOfRow, transform.execution())));
        Matrix logs = link == Link.LOG ? readout.predict(scaled, transform.execution()) : null;
        parts.add(
            logs == null
                ? linear
                : Matrices.of(
                    linear.rows(),
                    linear.columns(),
                    row ->
                        Vectors.times(
                            Math.exp(logs.get(row, outputOfRow.applyAsInt(row))),
                            linear.row(row))));
      }
      return Matrix.stack(parts);
    }

    private Matrix predict(Matrix rows) {
      List<Matrix> parts =
          new ArrayList<>(List.of(Matrix.builder(0, readout.weights().rows()).build()));
      for (Matrix features : transform.transform(slices(rows, sliceRows()))) {
        parts.add(readout.predict(scaling.apply(transform, features), transform.execution()));
      }
      return link == Link.LOG ? Matrices.map(Matrix.stack(parts), Math::exp) : Matrix.stack(parts);
    }
  }
}
