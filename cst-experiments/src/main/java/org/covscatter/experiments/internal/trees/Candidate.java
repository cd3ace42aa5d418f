package org.covscatter.experiments.internal.trees;

import com.grack.nanojson.JsonObject;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.folds.SplitFold;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.sampling.CrossFitParts;
import org.covscatter.internal.settings.GraphSetting;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.Spec;

/**
 * One way from rows to predictions: a transform, a scaling of its features, a readout with its
 * settings, and a link.
 */
public record Candidate(
    Settings tree,
    Scaling scaling,
    Readout readout,
    Map<String, Object> settings,
    Predictor.Link link) {
  /** The settings that only say how hard a readout is regularised. */
  private static final Set<String> PENALTIES = Set.of("alpha", "penalty");

  /** Returns the targets that the readout is fitted to: as they are, or their logarithms. */
  static Matrix linked(Predictor.Link link, Matrix targets) {
    if (link == Predictor.Link.IDENTITY) {
      return targets;
    } else if (!allowsLog(targets)) {
      throw new InvalidInputException("link=log needs every train target to be above 0");
    }
    return Matrices.map(targets, Math::log);
  }

  static boolean allowsLog(Matrix targets) {
    return targets.columns() == 1
        && Arrays.stream(targets.column(0)).allMatch(target -> target > 0);
  }

  Matrix unlinked(Matrix outputs) {
    return link == Predictor.Link.LOG ? Matrices.map(outputs, Math::exp) : outputs;
  }

  double[] unlinked(double[] outputs) {
    return link == Predictor.Link.LOG
        ? Vectors.of(outputs.length, row -> Math.exp(outputs[row]))
        : outputs;
  }

  Candidate withPruning(String policy) {
    return new Candidate(
        Cst.builder().settings(tree).pruning(policy).build().settings(),
        scaling,
        readout,
        settings,
        link);
  }

  /** Returns what candidates that differ only in their penalty have in common. */
  Candidate withoutPenalty() {
    Map<String, Object> rest = new HashMap<>(settings);
    rest.keySet().removeAll(PENALTIES);
    return new Candidate(tree, scaling, readout, rest, link);
  }

  FittedCandidate fit(Fold fold) {
    FittedCst cst = fold.transform(tree, fold::note);
    LabeledRows train = fold.train();
    Optional<LogScaling> log =
        scaling.log()
            ? Optional.of(
                SplitFold.logScaling(
                    fold,
                    List.of(tree, scaling),
                    () -> LogScaling.fit(scaling.fitFeatures(cst, fold))))
            : Optional.empty();
    UnaryOperator<Matrix> crossFitted = scaling.features(cst, fold);
    FittedCandidate.Embedding embedding =
        new FittedCandidate.Embedding(
            cst,
            scaling.fixed(),
            log,
            SplitFold.isValidating(fold) ? Optional.of(crossFitted) : Optional.empty());
    if (scaling.crossFit() == 0
        && !GraphSetting.isGraph(tree.estimator())
        && CrossFitParts.areNeeded(
            cst.fittedRows(),
            cst.columnNames().size(),
            cst.paths().size(),
            Plugins.resolve(Aggregation.class, tree.aggregation()))) {
      fold.note(
          Text.format(
              "with no more fit rows than columns, the aggregation %s gives the train rows other features than new rows, so the model may do far worse than its held-out error; give cross-fit=10",
              Spec.parse(tree.aggregation()).name()));
    }
    LabeledRows features =
        new LabeledRows(
            embedding.logScaled(crossFitted.apply(train.rows())),
            linked(link, train.targets()),
            train.groups(),
            train.balanced());
    if (train.balanced() && !readout.usesWeights()) {
      fold.note(
          "the readout "
              + readout.name()
              + " does not declare that it uses class weights, so they may only have chosen its settings");
    }
    return new FittedCandidate(this, embedding, readout.fit(settings, features, fold.threads()));
  }

  /**
   * Describes the settings. A tree of one layer applies no filter, so the filters' settings are
   * then left out.
   */
  JsonObject toJson() {
    JsonObject json = ModelJson.settings(tree);
    if (tree.layers() == 1) {
      json.keySet().retainAll(Set.of("layers", "aggregation", "standardize"));
    }
    json.putAll(
        ModelJson.object(
            "compression",
            scaling.fixed().compression(),
            "power",
            scaling.fixed().power(),
            "readout",
            readout.spec().toString()));
    if (scaling.log()) {
      json.put("scaling", "log");
    }
    if (scaling.crossFit() > 0) {
      json.put("cross-fit", scaling.crossFit());
    }
    json.putAll(new TreeMap<>(settings));
    json.put("link", link.name().toLowerCase(Locale.ROOT));
    return json;
  }
}
