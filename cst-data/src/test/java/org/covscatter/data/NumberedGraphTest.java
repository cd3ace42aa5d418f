package org.covscatter.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.covscatter.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A graph's file whose nodes have numbers for names. */
class NumberedGraphTest {
  @TempDir Path folder;

  @Test
  void aGraphsNodesMayBeNumbered() throws IOException {
    Matrix weights =
        GraphReader.read(Files.writeString(folder.resolve("g.csv"), "0,7,3\n3,4,0\n7,0,4\n"));
    assertThat(weights.columnNames()).containsExactly("7", "3");
    assertThat(weights.row(0)).containsExactly(0, 4);
  }
}
