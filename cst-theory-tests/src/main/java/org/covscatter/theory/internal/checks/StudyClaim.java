package org.covscatter.theory.internal.checks;

import java.util.List;
import java.util.Optional;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.plugins.PluginRole;
import org.covscatter.theory.internal.plugins.Premises;
import org.covscatter.theory.internal.studies.SearchRunner;
import org.covscatter.theory.internal.studies.StudyCase;
import org.covscatter.theory.internal.studies.StudyPlugins;

/**
 * The claims on methods, readouts and planted tasks. They name no type of the optional module
 * {@code cst-experiments}, so they load without it.
 */
public abstract class StudyClaim extends BuiltInClaim {
  private StudyClaim(String name, String description, String statement) {
    super(name, Scope.OTHER, description, statement);
  }

  @Override
  public boolean isAbout(Plugin tested) {
    return PluginRole.ofStudyPlugin(tested).isPresent() && StudyPlugins.isPredictive(tested);
  }

  @Override
  public final List<Measurement> check(Trial trial) {
    // Some methods need a dozen columns, such as PCA with ten components.
    int fewestColumns = trial.random().nextBoolean() ? 2 : 12;
    return check(
        new StudyCase(
            PluginRole.ofStudyPlugin(trial.subject()).orElseThrow(),
            fewestColumns + Math.min(trial.sample().columns(), 20),
            trial.sample().seed()));
  }

  abstract List<Measurement> check(StudyCase studyCase);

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
    List<Measurement> check(StudyCase studyCase) {
      return PredictionChecks.form(new SearchRunner(studyCase));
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
    List<Measurement> check(StudyCase studyCase) {
      return PredictionChecks.rowByRow(new SearchRunner(studyCase));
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
    public Optional<String> missingPremiseToHold(Plugin tested) {
      return Premises.missing(!StudyPlugins.maySave(tested), "the declaration isSavable()");
    }

    @Override
    List<Measurement> check(StudyCase studyCase) {
      return PredictionChecks.saved(new SearchRunner(studyCase));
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
          isAbout(plugin) && !StudyPlugins.usesWeights(plugin), "the declaration usesWeights()");
    }

    @Override
    List<Measurement> check(StudyCase studyCase) {
      return PredictionChecks.weights(new SearchRunner(studyCase));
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
    List<Measurement> check(StudyCase studyCase) {
      return FoldChecks.state(new SearchRunner(studyCase));
    }
  }

  /** Tests that settings are scored on held-out rows. */
  public static final class HeldOut extends StudyClaim {
    /** Creates the claim. */
    public HeldOut() {
      super(
          "held-out",
          "Settings are judged on rows that didn't fit them, by the model that is then used",
          "a judged prediction doesn't move with its own target, and is the chosen learner's");
    }

    @Override
    List<Measurement> check(StudyCase studyCase) {
      return FoldChecks.heldOut(new SearchRunner(studyCase));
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
    List<Measurement> check(StudyCase studyCase) {
      return FoldChecks.settings(new SearchRunner(studyCase));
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
    public boolean isAbout(Plugin tested) {
      return PluginRole.ofStudyPlugin(tested).isPresent() && !StudyPlugins.isPredictive(tested);
    }

    @Override
    List<Measurement> check(StudyCase studyCase) {
      return TaskChecks.draws(studyCase);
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
    public boolean isAbout(Plugin tested) {
      return PluginRole.ofStudyPlugin(tested).isPresent() && !StudyPlugins.isPredictive(tested);
    }

    @Override
    public Optional<String> missingPremise(Plugin plugin) {
      return Premises.missing(isAbout(plugin) && !BayesRuleCheck.hasRule(plugin), "a Bayes rule");
    }

    @Override
    List<Measurement> check(StudyCase studyCase) {
      return BayesRuleCheck.check(studyCase);
    }
  }
}
