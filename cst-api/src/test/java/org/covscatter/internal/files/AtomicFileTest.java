package org.covscatter.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void theEarlierFileStaysWholeUntilTheCommit() throws Exception {
    Path file = Files.writeString(folder.resolve("out"), "earlier");
    for (boolean commit : List.of(false, true)) {
      try (AtomicFile draft = AtomicFile.create(file)) {
        draft.stream().write("later".getBytes(UTF_8));
        draft.stream().flush();
        assertThat(file).hasContent("earlier");
        if (commit) {
          draft.commit();
        }
      }
      assertThat(file).hasContent(commit ? "later" : "earlier");
      assertThat(folder.toFile().list()).containsExactly("out");
    }
  }

  @Test
  void aLinkAndItsTargetsPermissionsSurvive() throws Exception {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path file = Files.writeString(folder.resolve("out"), "earlier");
    var ownerOnly = java.nio.file.attribute.PosixFilePermissions.fromString("rw-------");
    Files.setPosixFilePermissions(file, ownerOnly);
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    try (AtomicFile draft = AtomicFile.create(link)) {
      draft.commit();
    }
    assertThat(link).isSymbolicLink().isEmptyFile();
    assertThat(Files.getPosixFilePermissions(file)).isEqualTo(ownerOnly);
  }

  @Test
  void aPlaceThatCannotBeWrittenIsNamed() {
    assertThatThrownBy(() -> AtomicFile.requireWritable(folder))
        .hasMessageEndingWith("it is a folder");
    assertThatThrownBy(() -> AtomicFile.requireWritable(folder.resolve("a/b")))
        .hasMessageEndingWith("its folder does not exist");
  }
}
