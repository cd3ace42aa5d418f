package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.Predictor;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Spec;

/**
 * A trained model may average several transforms, and a command that takes one gets only the first.
 */
final class FirstTransform {
  private FirstTransform() {}

  /**
   * Returns a note if the file is a trained model. {@code use} says, with %s for the transform,
   * what is done with it.
   */
  static List<String> note(Path file, String use) throws IOException {
    Predictor predictor;
    try {
      predictor = Predictor.load(file);
    } catch (InvalidInputException onlyATransform) {
      return List.of();
    }
    List<String> families =
        predictor.members().stream()
            .distinct()
            .map(member -> member.transform().settings())
            .map(
                settings ->
                    settings.layers() == 1
                        ? "the columns alone"
                        : Spec.parse(settings.wavelets()).name())
            .toList();
    return List.of(
        Text.format(
            "%s predicts %s from %s (%s); %s",
            file,
            Text.quote(predictor.target()),
            Text.count(families.size(), "model"),
            String.join(", ", families),
            use.replace(
                "%s", families.size() == 1 ? "its transform" : "the first one's transform")));
  }
}
