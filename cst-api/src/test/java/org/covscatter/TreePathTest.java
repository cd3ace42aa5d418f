package org.covscatter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.covscatter.internal.model.KeptTree;
import org.junit.jupiter.api.Test;

class TreePathTest {
  @Test
  void pathsAreNamedInTheOrderApplied() {
    assertThat(TreePath.ROOT).hasToString("x");
    assertThat(TreePath.ROOT.child(2).child(0)).isEqualTo(TreePath.of(2, 0)).hasToString("h2h0");
    assertThat(TreePath.of(2, 0).parent()).isEqualTo(TreePath.of(2));
  }

  @Test
  void aFullTreeIsBreadthFirst() {
    assertThat(everyPath(2, 3).toString()).isEqualTo("[x, h0, h1, h0h0, h0h1, h1h0, h1h1]");
    assertThat(everyPath(11, 3)).hasSize(133).isSorted();
  }

  private static List<TreePath> everyPath(int scales, int layers) {
    List<TreePath> paths = new ArrayList<>(List.of(TreePath.ROOT));
    for (int next = 0; paths.get(next).layer() + 1 < layers; next++) {
      paths.addAll(KeptTree.children(paths.get(next), scales, 1).toList());
    }
    return paths;
  }
}
