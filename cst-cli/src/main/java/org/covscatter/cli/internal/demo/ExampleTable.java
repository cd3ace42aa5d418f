package org.covscatter.cli.internal.demo;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.covscatter.Matrix;
import org.covscatter.data.Table;
import org.covscatter.data.TableReader;
import org.covscatter.data.Task;
import org.covscatter.internal.words.Text;

/** A table of {@code examples/}, which the build copies into the command's jar. */
public enum ExampleTable {
  TEXTURES(
      "surface",
      "small patches from photographs of brick, grass and gravel, with their grey pixels",
      "Photographs by CC0Textures and linolafett, from scikit-image; CC0."),
  BIOPSIES(
      "diagnosis",
      "benign and malignant breast biopsies, with measures of their cell nuclei",
      "Data of Wolberg, Mangasarian, Street and Street (1995), UCI Machine Learning Repository; CC BY 4.0.");

  /** The table's content: its features, and each row's class. */
  record Rows(Matrix features, List<String> classes) {}

  private final String target;
  private final String rowDescription;
  private final String credit;

  ExampleTable(String target, String rowDescription, String credit) {
    this.target = target;
    this.rowDescription = rowDescription;
    this.credit = credit;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  String file() {
    return label() + ".csv";
  }

  String target() {
    return target;
  }

  String describe(Rows rows) {
    return Text.format(
        "%s has %,d %s in %d columns. %s",
        file(), rows.features().rows(), rowDescription, rows.features().columns(), credit);
  }

  Rows read() throws IOException {
    try (InputStream text = Objects.requireNonNull(ExampleTable.class.getResourceAsStream(file()));
        Table table =
            TableReader.builder()
                .data(List.of(Path.of("-")))
                .standardInput(text)
                .target(target)
                .task(Task.CLASSIFICATION)
                .build()
                .open()) {
      return new Rows(table.readAll().features(), table.classes());
    }
  }
}
