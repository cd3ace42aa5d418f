package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.Predictor;
import org.covscatter.cli.internal.console.CommandNote;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Spec;

/**
 * A model file of either kind. A trained model may average several transforms, and a command that
 * takes one gets only the first.
 */
record ModelFile(Path file, FittedCst transform, Optional<Predictor> predictor) {
  static ModelFile open(Path file) throws IOException {
    try {
      Predictor predictor = Predictor.load(file);
      return new ModelFile(file, predictor.members().get(0).transform(), Optional.of(predictor));
    } catch (InvalidInputException notAPredictor) {
      return new ModelFile(file, FittedCst.load(file), Optional.empty());
    }
  }

  /**
   * Returns a note if the file holds a trained model, and else none.
   *
   * @param use what the command does with the model's transform, for which it has a {@code %s}
   */
  List<Note> notes(String use) {
    if (predictor.isEmpty()) {
      return List.of();
    }
    List<String> families =
        predictor.get().members().stream()
            .distinct()
            .map(member -> member.transform().settings())
            .map(
                settings ->
                    settings.layers() == 1
                        ? "the columns alone"
                        : Spec.parse(settings.wavelets()).name())
            .toList();
    return List.of(
        Note.of(
            CommandNote.TRAINED_MODEL,
            "%s predicts %s from %s (%s); %s",
            file,
            Text.quote(predictor.get().target()),
            Text.count(families.size(), "model"),
            String.join(", ", families),
            use.replace(
                "%s", families.size() == 1 ? "its transform" : "the first one's transform")));
  }
}
