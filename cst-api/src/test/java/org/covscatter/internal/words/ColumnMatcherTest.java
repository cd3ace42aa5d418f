package org.covscatter.internal.words;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ColumnMatcherTest {
  @Test
  void anExactMatchWinsOverAnotherCase() {
    assertThat(ColumnMatcher.match(List.of("a", "B", "ID"), List.of("id", "A", "b", "a", "extra")))
        .containsExactly(3, 2, 0);
  }

  @Test
  void oneColumnNeverServesTwoNames() {
    assertThatThrownBy(() -> ColumnMatcher.match(List.of("a", "A"), List.of("A")))
        .hasMessageEndingWith("columns: 'a'");
    assertThatThrownBy(() -> ColumnMatcher.match(List.of("ab", "AB"), List.of("Ab")))
        .hasMessageEndingWith("columns: 'AB'");
  }

  @Test
  void aTieIsAnError() {
    assertThatThrownBy(() -> ColumnMatcher.match(List.of("ab"), List.of("Ab", "aB")))
        .hasMessageContaining("'Ab', 'aB'");
  }

  @Test
  void aLongListIsCut() {
    assertThat(ColumnMatcher.list(Collections.nCopies(12, "a"))).endsWith("'a' and 2 more");
  }
}
