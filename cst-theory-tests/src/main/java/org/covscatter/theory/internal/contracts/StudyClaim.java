package org.covscatter.theory.internal.contracts;

import java.util.List;
import java.util.Optional;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.measure.Premises;
import org.covscatter.theory.internal.measure.Role;
import org.covscatter.theory.internal.studies.BayesRuleCheck;
import org.covscatter.theory.internal.studies.FoldChecks;
import org.covscatter.theory.internal.studies.PredictionChecks;
import org.covscatter.theory.internal.studies.Rehearsal;
import org.covscatter.theory.internal.studies.TaskChecks;

/**
 * The claims on methods, readouts and planted tasks. They name no type of the optional module that
 * has those, so they load without it.
 */
public abstract class StudyClaim extends BuiltInClaim {
  private StudyClaim(String name, String description, String statement) {
    super(name, Subject.OTHER, description, statement);
  }

  @Override
  protected boolean isAbout(Plugin tested) {
    return Role.inStudy(tested).isPresent() && Rehearsal.learns(tested);
  }

  /** Tests the form of what is predicted. */
  public static final class Predictions extends StudyClaim {
    /** Creates the claim. */
    public Predictions() {
      super(
          "predictions",
          "A method or a readout predicts in the targets' shape",
          "predictions are finite, have the targets' shape and level, and score a clear class highest");
    }

    @Override
    public List<Measurement> check(Trial trial) {
      return PredictionChecks.form(Rehearsal.of(trial));
    }
  }

  /** Tests that test rows don't inform each other. */
  public static final class RowByRow extends StudyClaim {
    /** Creates the claim. */
    public RowByRow() {
      super(
          "row-by-row",
          "A row's prediction doesn't depend on the other test rows",
          "a row's prediction alone = its prediction among any others");
    }

    @Override
    public List<Measurement> check(Trial trial) {
      return PredictionChecks.rowByRow(Rehearsal.of(trial));
    }
  }

  /** Tests what a model file would hold. */
  public static final class SavedForm extends StudyClaim {
    /** Creates the claim. */
    public SavedForm() {
      super(
          "saved-model",
          "What a method or a readout saves is what it predicts with",
          "the predictions of members() or savable() = those of predict()");
    }

    @Override
    public Optional<String> lacksForAVerdict(Plugin tested) {
      return Premises.missing(!Rehearsal.maySave(tested), "the declaration isSavable()");
    }

    @Override
    public List<Measurement> check(Trial trial) {
      return PredictionChecks.saved(Rehearsal.of(trial));
    }
  }

  /** Tests the declaration that class weights count. */
  public static final class UsesWeights extends StudyClaim {
    /** Creates the claim. */
    public UsesWeights() {
      super(
          "uses-weights",
          "A method or a readout that says it uses class weights does",
          "a fit with balanced weights differs from one without");
    }

    @Override
    public Optional<String> missingPremise(Plugin plugin) {
      return Premises.missing(
          isAbout(plugin) && !Rehearsal.usesWeights(plugin), "the declaration usesWeights()");
    }

    @Override
    public List<Measurement> check(Trial trial) {
      return PredictionChecks.weights(Rehearsal.of(trial));
    }
  }

  /** Tests that nothing is carried between folds. */
  public static final class FoldState extends StudyClaim {
    /** Creates the claim. */
    public FoldState() {
      super(
          "fold-state",
          "A method or a readout carries nothing from one fold to the next",
          "predictions after another fold, or beside one = those of a new instance");
    }

    @Override
    public List<Measurement> check(Trial trial) {
      return FoldChecks.state(Rehearsal.of(trial));
    }
  }

  /** Tests that settings are judged fairly. */
  public static final class HeldOut extends StudyClaim {
    /** Creates the claim. */
    public HeldOut() {
      super(
          "held-out",
          "Settings are judged on rows that didn't fit them, by the model that is then used",
          "a judged prediction doesn't move with its own target, and is the chosen learner's");
    }

    @Override
    public List<Measurement> check(Trial trial) {
      return FoldChecks.heldOut(Rehearsal.of(trial));
    }
  }

  /** Tests that bad settings are refused early. */
  public static final class SearchSettings extends StudyClaim {
    /** Creates the claim. */
    public SearchSettings() {
      super(
          "search-settings",
          "A method or a readout refuses a bad setting before it computes",
          "a value that search() accepts gives no error later");
    }

    @Override
    public List<Measurement> check(Trial trial) {
      return FoldChecks.settings(Rehearsal.of(trial));
    }
  }

  /** Tests a planted task's draws. */
  public static final class TaskDraws extends StudyClaim {
    /** Creates the claim. */
    public TaskDraws() {
      super(
          "task-draws",
          "A planted task draws from one distribution, with no other source of chance",
          "equal seeds give equal rows, and all seeds give one distribution");
    }

    @Override
    protected boolean isAbout(Plugin tested) {
      return Role.inStudy(tested).isPresent() && !Rehearsal.learns(tested);
    }

    @Override
    public List<Measurement> check(Trial trial) {
      return TaskChecks.draws(trial.subject(), trial.sample().seed());
    }
  }

  /** Tests the rule whose error a profile shows as the least possible. */
  public static final class BayesRule extends StudyClaim {
    /** Creates the claim. */
    public BayesRule() {
      super(
          "bayes-rule",
          "A planted task's Bayes rule names the likeliest class",
          "among the rows for which the rule names a class, no other class is more frequent");
    }

    @Override
    protected boolean isAbout(Plugin tested) {
      return Role.inStudy(tested).isPresent() && !Rehearsal.learns(tested);
    }

    @Override
    public Optional<String> missingPremise(Plugin plugin) {
      return Premises.missing(isAbout(plugin) && !BayesRuleCheck.hasRule(plugin), "a Bayes rule");
    }

    @Override
    public List<Measurement> check(Trial trial) {
      return BayesRuleCheck.check(trial.subject(), trial.sample().seed());
    }
  }
}
