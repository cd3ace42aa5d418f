package org.covscatter.experiments.internal.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.Predictor;
import org.covscatter.experiments.internal.folds.HeldOut;
import org.covscatter.experiments.internal.folds.Labeled;
import org.covscatter.experiments.internal.folds.PreparedSplit;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.internal.protocol.TargetNotes;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.messages.UserOption;

/**
 * A method that was fitted to all rows, in the form that can be saved.
 *
 * @param error the held-out error that chose its settings
 * @param loss the held-out loss, by which methods are compared
 * @param forward for rows in order, the split on which the settings were chosen
 */
public record TrainedModel(
    String method,
    Dataset data,
    Map<String, ?> settings,
    double loss,
    double error,
    HeldOut heldOut,
    Optional<Split> forward,
    List<Predictor.Member> members) {
  private static final int FEW_GROUPS = 30;

  /** Takes the scores from a choice that was made on the split. */
  static TrainedModel of(
      String method, PreparedSplit split, Choice choice, List<Predictor.Member> members) {
    return new TrainedModel(
        method,
        split.data(),
        choice.settings(),
        choice.loss(),
        choice.error(),
        split.choosing().heldOut(choice),
        split.split().forward(),
        members);
  }

  public Predictor predictor(String target) {
    return data.hasClasses()
        ? Predictor.classifier(target, data.classes(), members)
        : Predictor.of(target, members);
  }

  /** Returns what the user should know of the model. */
  List<Note> notes() {
    List<Note> notes = new ArrayList<>();
    if (members.stream().anyMatch(member -> member.readout().landmarks().isPresent())) {
      notes.add(
          Note.of(
              StudyNote.MODEL_HOLDS_ROWS,
              "a kernel readout holds the features of its training rows, from which those rows can be recovered; if they are patient data, so is the model file"));
    }
    if (!heldOut.neverPredicted().isEmpty()) {
      notes.add(TargetNotes.neverPredicted(data, heldOut.neverPredicted(), "for a held-out row"));
    }
    int groups = Set.copyOf(heldOut.rows().groups()).size();
    if (groups < FEW_GROUPS) {
      notes.add(
          Note.of(
              StudyNote.FEW_HELD_OUT_ROWS,
              "only %d %s chose among many candidates, so the error may be far too low; evaluate with %s for a fair one",
              groups,
              data.grouping().isUsed() ? "groups" : "rows",
              UserOption.FOLDS));
    }
    return notes;
  }

  /** Names the way that rows were held out, as in "leave-one-out cross-validation". */
  public String validation() {
    if (forward.isPresent()) {
      return "forward validation";
    }
    return switch (heldOut.scheme()) {
      case LEAVE_ONE_OUT ->
          data.grouping().isUsed()
              ? "leave-one-group-out cross-validation"
              : "leave-one-out cross-validation";
      case INNER_FOLDS ->
          Labeled.innerFolds(heldOut.rows()).folds(0).size() + "-fold cross-validation";
      case UNKNOWN -> "the plugin's own cross-validation";
    };
  }

  /**
   * Returns the error, on the held-out rows, of the other groups' or the earlier rows' mean, or of
   * always naming the commonest class.
   */
  public double errorOfMean() {
    Matrix targets = heldOut.rows().targets();
    if (data.hasClasses()) {
      double[] shares = Matrices.columnMeans(targets);
      return 1
          - (data.isBalanced()
              ? 1.0 / Arrays.stream(shares).filter(share -> share > 0).count()
              : Arrays.stream(shares).max().orElseThrow());
    } else if (forward.isPresent()) {
      double earlier = Vectors.mean(data.targets(forward.get().train()));
      return Vectors.sumOfSizes(Vectors.minus(targets.column(0), earlier), 0, targets.rows())
          / targets.rows();
    }
    double[] all = targets.column(0);
    double mean = Vectors.mean(all);
    double sum = 0;
    for (int[] group : Labeled.innerFolds(heldOut.rows()).byGroup()) {
      double[] ofGroup = Vectors.select(all, group);
      double meanOfRest =
          mean + (mean - Vectors.mean(ofGroup)) * ofGroup.length / (all.length - ofGroup.length);
      sum += Vectors.sumOfSizes(Vectors.minus(ofGroup, meanOfRest), 0, ofGroup.length);
    }
    return sum / all.length;
  }
}
