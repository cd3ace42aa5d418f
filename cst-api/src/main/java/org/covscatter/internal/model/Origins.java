package org.covscatter.internal.model;

import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.settings.Setting;
import org.covscatter.spi.Plugin;

/**
 * What made a model, beyond the names in its settings. A user's plugin may have the name of one
 * that joined the library later, so a name alone doesn't say which of the two it was.
 *
 * @param yielding the settings whose plugin was one that yields its name
 * @param spectrum what the spectrum is that of
 * @param weight how many rows the fitted ones count as, which is fewer than they are if some were
 *     partly forgotten
 */
public record Origins(List<String> yielding, SpectrumKind spectrum, double weight) {
  /** Tells whether a given graph stood in for the covariance. */
  public boolean graph() {
    return spectrum == SpectrumKind.GIVEN_GRAPH;
  }

  /** Refuses a plugin that only has the name of the one that made the model. */
  public <P extends Plugin> P requireSame(Setting setting, P plugin) {
    if (plugin.yieldsName() != yielding.contains(setting.key())) {
      throw InvalidInputException.of(
          plugin.yieldsName()
              ? "its %s '%s' was a plugin of your own, not the built-in one of that name; install that plugin"
              : "its %s '%s' was the built-in one, which an installed plugin of that name hides; remove or rename that plugin",
          setting.key(),
          plugin.name());
    }
    return plugin;
  }
}
