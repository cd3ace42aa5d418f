package org.covscatter.experiments.internal.candidates;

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
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.Predictor;
import org.covscatter.Settings;
import org.covscatter.TreePath;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.readouts.KernelReadout;
import org.covscatter.experiments.internal.readouts.PathReadout;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.words.FitNote;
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
  public static Matrix linked(Predictor.Link link, Matrix targets) {
    if (link == Predictor.Link.IDENTITY) {
      return targets;
    } else if (!allowsLog(targets)) {
      throw new InvalidInputException("link=log needs every train target to be above 0");
    }
    return Matrices.map(targets, Math::log);
  }

  public static boolean allowsLog(Matrix targets) {
    return targets.columns() == 1
        && Arrays.stream(targets.column(0)).allMatch(target -> target > 0);
  }

  Matrix unlinked(Matrix outputs) {
    return link == Predictor.Link.LOG ? Matrices.map(outputs, Math::exp) : outputs;
  }

  public double[] unlinked(double[] outputs) {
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
  public Candidate withoutPenalty() {
    Map<String, Object> rest = new HashMap<>(settings);
    rest.keySet().removeAll(PENALTIES);
    return new Candidate(tree, scaling, readout, rest, link);
  }

  /** Fits the transform, the scaling and the readout, in that order. */
  FittedCandidate fit(FoldContext fold) {
    FittedCst cst = fold.transform(builder -> builder.settings(tree), fold::addNote);
    LabeledRows train = fold.train();
    ScaledFeatures features = ScaledFeatures.of(tree, scaling, cst, fold);
    Embedding embedding =
        new Embedding(
            cst,
            scaling.fixed(),
            features.scaler(),
            fold.predictsFitRows()
                ? Optional.of(rows -> scaling.features(cst, rows, fold))
                : Optional.empty());
    noteRisks(cst, fold);
    LabeledRows scaled =
        new LabeledRows(
            features.train(), linked(link, train.targets()), train.groups(), train.balanced());
    UnaryOperator<Predictor.Member> toSavedForm =
        member ->
            isSavedAsRows(member, train)
                ? member.withLandmarkRows(
                    train.rows(), fold.transformsOf(train.rows(), cst, scaling.crossFit()))
                : member;
    Readout.Fitted fitted =
        readout instanceof PathReadout path
            ? path.fit(settings, scaled, features.products(), fold.threads())
            : readout.fit(settings, scaled, fold.threads());
    return new FittedCandidate(this, embedding, fitted, toSavedForm);
  }

  /**
   * Tells whether a kernel readout's landmarks are saved as the train rows, in place of those rows'
   * larger features. That takes model format 5. So a model that an older release could have trained
   * keeps the features, and stays readable by that release.
   */
  private boolean isSavedAsRows(Predictor.Member member, LabeledRows train) {
    List<TreePath> paths = member.transform().paths();
    boolean hasBranches = !paths.get(paths.size() - 1).branches().isEmpty();
    return (hasBranches || !scaling.scaler().predatesFormat5())
        && readout instanceof KernelReadout
        && member
            .readout()
            .landmarks()
            .filter(landmarks -> landmarks.columns() > train.rows().columns())
            .isPresent();
  }

  private void noteRisks(FittedCst cst, FoldContext fold) {
    List<Note.Kind> risks = cst.notes().stream().map(Note::kind).toList();
    if (!scaling.isCrossFitted() && risks.contains(FitNote.NEEDS_CROSS_FITTING)) {
      fold.addNote(
          Note.of(
              StudyNote.NEEDS_CROSS_FITTING,
              "with no more fit rows than columns, the aggregation %s gives the train rows other features than new rows, so the model may do far worse than its held-out error; give cross-fit=10",
              Spec.parse(tree.aggregation()).name()));
    }
    if (fold.train().balanced() && !readout.usesWeights()) {
      fold.addNote(
          Note.of(
              StudyNote.WEIGHTS_IGNORED,
              "the readout %s does not declare that it uses class weights, so they may only have chosen its settings",
              readout.name()));
    }
  }

  /**
   * Describes the settings. A tree of one layer applies no filter, so the filters' settings are
   * then left out.
   */
  public JsonObject toJson() {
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
    if (scaling.scaler() != Scaler.NONE) {
      json.put("scaling", scaling.scaler().key());
    }
    if (scaling.isCrossFitted()) {
      json.put("cross-fit", scaling.crossFit());
    }
    json.putAll(new TreeMap<>(settings));
    json.put("link", link.name().toLowerCase(Locale.ROOT));
    return json;
  }
}
