package org.covscatter.spark;

import org.covscatter.InvalidInputException;
import org.covscatter.Settings;
import org.covscatter.internal.settings.Setting;

/** What the estimator and the model share: their parameters' defaults, and the form of errors. */
final class Stages {
  /** The defaults as they are written, so that making a stage looks up no plugin. */
  static final Settings DEFAULTS = Setting.collect(Setting::standard);

  private Stages() {}

  static void setDefaults(CovarianceScatteringParams stage, Settings settings) {
    stage.setDefault(stage.inputCol(), "features");
    stage.setDefault(stage.outputCol(), stage.uid() + "__output");
    for (Setting setting : Setting.values()) {
      if (stage.hasParam(setting.key())) {
        stage.setDefault(stage.getParam(setting.key()), setting.of(settings));
      }
    }
  }

  /** Returns a stage's settings. One for which it has no parameter keeps its default. */
  static Settings settings(CovarianceScatteringParams stage) {
    return Setting.collect(
        setting ->
            stage.hasParam(setting.key())
                ? stage.getOrDefault(stage.getParam(setting.key()))
                : setting.standard());
  }

  /** Returns the same error, with the column or the folder in which it was found put first. */
  static InvalidInputException foundIn(String location, InvalidInputException cause) {
    InvalidInputException located =
        InvalidInputException.of(cause.note().kind(), "in %s, %s", location, cause.note());
    located.initCause(cause);
    return located;
  }
}
