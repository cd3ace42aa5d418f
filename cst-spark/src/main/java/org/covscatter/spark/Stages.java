package org.covscatter.spark;

import org.covscatter.Settings;
import org.covscatter.internal.settings.Setting;

/** What the estimator and the model both do with their parameters. */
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
}
