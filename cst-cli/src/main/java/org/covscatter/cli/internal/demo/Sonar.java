package org.covscatter.cli.internal.demo;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.covscatter.Matrix;
import org.covscatter.data.Table;
import org.covscatter.data.TableReader;
import org.covscatter.data.Task;

/**
 * The table {@code examples/sonar.csv}, which the build copies into the command's jar.
 *
 * @param echoes each echo's energy in each frequency band
 * @param objects what each echo came from
 */
public record Sonar(Matrix echoes, List<String> objects) {
  static final String CREDIT =
      "Data: Gorman and Sejnowski (1988), UCI Machine Learning Repository, CC BY 4.0.";

  public static Sonar read() throws IOException {
    try (InputStream text = Objects.requireNonNull(Sonar.class.getResourceAsStream("sonar.csv"));
        Table table =
            TableReader.builder()
                .data(List.of(Path.of("-")))
                .standardInput(text)
                .target("object")
                .task(Task.CLASSIFICATION)
                .build()
                .open()) {
      return new Sonar(table.readAll().features(), table.classes());
    }
  }
}
