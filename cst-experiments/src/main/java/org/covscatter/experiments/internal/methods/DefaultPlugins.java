package org.covscatter.experiments.internal.methods;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.covscatter.Note;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.settings.Setting;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.Spec;

/**
 * The built-in plugins that a method uses unless the user names others. List only those that {@link
 * Plugin#yieldsName yield their names}, since any other is taken for a user's replacement.
 *
 * @param specs the plugins' specs for some settings, with commas between several
 */
record DefaultPlugins(Map<Setting, String> specs) {
  DefaultPlugins {
    // The notes come in the order of the settings.
    specs = new EnumMap<>(specs);
  }

  /** Returns the space with these plugins for each setting that the user left out. */
  SearchSpace addTo(SearchSpace given) {
    SearchSpace space = given;
    for (Map.Entry<Setting, String> entry : specs.entrySet()) {
      space = space.orElse(entry.getKey().key(), entry.getValue());
    }
    return space;
  }

  /** Returns a note on each that would be used, but that a user's own plugin has replaced. */
  List<Note> replaced(SearchSpace given) {
    SearchSpace space = addTo(given);
    return specs.keySet().stream()
        .filter(setting -> !given.given().containsKey(setting.key()))
        .flatMap(
            setting ->
                space.texts(setting.key(), "").stream()
                    .map(spec -> Spec.parse(spec).name())
                    .distinct()
                    .filter(
                        name ->
                            !Plugins.resolve(setting.pluginKind().orElseThrow(), name)
                                .yieldsName()))
        .map(
            name ->
                Note.of(
                    StudyNote.USERS_PLUGIN,
                    "it uses your own plugin %s, in place of the built-in one",
                    Text.quote(name)))
        .toList();
  }
}
