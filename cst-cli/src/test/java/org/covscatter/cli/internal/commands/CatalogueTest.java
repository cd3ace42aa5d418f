package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The further families, operators and estimators, and graphs, through the command. */
class CatalogueTest {
  @TempDir Path folder;

  private Path data() throws IOException {
    return Files.writeString(
        folder.resolve("d.csv"),
        "id,lh_a,lh_b,rh_a\np,1.5,2.5,0.5\nq,2.5,0.5,1.5\nr,0.5,3.5,4.5\ns,3.5,1.0,2.5\n");
  }

  private CommandRun withGraph(String graph, Object... more) throws IOException {
    return CommandRun.of(
        Stream.concat(
                Stream.of(
                    "transform",
                    data(),
                    "--graph",
                    Files.writeString(folder.resolve("g.csv"), graph.replace('/', '\n'))),
                Stream.of(more))
            .toArray());
  }

  @Test
  void aGraphIsMatchedByNameAndRecorded() throws Exception {
    String plain = withGraph(",lh_a,lh_b,rh_a/lh_a,0,1,0/lh_b,1,0,2/rh_a,0,2,0").succeeds().out();
    CommandRun shuffled =
        withGraph("node;RH_A;x;lh_a;lh_b/lh_b;2;5;1;/x;1;;1;5/RH_A;;1;0;2/lh_a;0;1;;1").succeeds();
    assertThat(shuffled.out()).isEqualTo(plain);
    assertThat(shuffled.err()).contains("left out 1 node");
    Path model = folder.resolve("m.cst");
    CommandRun.of("fit", data(), "--graph", folder.resolve("g.csv"), "--model", model).succeeds();
    assertThat(CommandRun.of("inspect", model).succeeds().out()).contains("graph:edges=2,sha256=");
    assertThatThrownBy(
            () -> FittedCst.load(model).withCovarianceOf(Matrix.of(Matrices.identity(3))))
        .hasMessageContaining("given graph");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ",lh_a,lh_b,rh_a/lh_a,0,1,0/lh_b,3,0,2/rh_a,0,2,0|not symmetric between 'lh_a' and 'lh_b'",
        ",lh_a,lh_b,rh_a/lh_a,0,-1,0/lh_b,-1,0,2/rh_a,0,2,0|is -1.0",
        ",lh_a,lh_b,rh_a/lh_a,0,1,NA/lh_b,1,0,2/rh_a,0,2,0|line 2, column 'rh_a'",
        ",lh_a,lh_b,rh_a/lh_a,0,0,0/lh_b,0,0,0/rh_a,0,0,0|no edge",
        ",lh_a,lh_b,rh_a/lh_a,0,1,0/lh_b,1,0,2/lh_b,0,2,0|line 4",
        ",lh_a,lh_b,rh_a/lh_a,0,1,0/lh_b,1,0,2/lh_b,0,2,0|is a repeated node",
        ",lh_a,lh_b,rh_a/lh_a,0,1,0/lh_b,1,0,2/rh_c,0,2,0|is no node of the header",
        "/|g.csv is empty",
        ",lh_a,lh_b,rh_a/lh_a,0,1,0/lh_b,1,0,2|is square",
        ",lh_a,lh_b/lh_a,0,1/lh_b,1,0|no node for the columns 'rh_a'"
      })
  void aBadGraphIsRefused(String graph, String cause) throws IOException {
    withGraph(graph).isRefused(cause);
  }

  @Test
  void groupsAreVerifiedOnATableThatHasTheirColumns() throws Exception {
    String claims = "signal-stability,covariance-stability,in-range";
    assertThat(
            CommandRun.of(
                    "verify",
                    data(),
                    "--wavelets",
                    "hann",
                    "--claims",
                    claims,
                    "--aggregation",
                    "groups:columns=lh_*/*_a")
                .succeeds()
                .out())
        .containsPattern("signal-stability .*holds")
        .contains("the columns that it names");
    CommandRun.of(
            "verify",
            "--wavelets",
            "itersine",
            "--claims",
            "aggregation-bound,gradient,repeatable",
            "--aggregation",
            "groups:columns=c[0-2]/c0/*")
        .succeeds();
  }

  @Test
  void aDeadFilterGetsANote() throws IOException {
    assertThat(
            CommandRun.of("transform", data(), "--wavelets", "meyer", "--scales", 9)
                .succeeds()
                .err())
        .contains("note: the filters", "are dead");
  }

  /** A user's own family under a name that a built-in one has too. */
  public static final class OwnMeyer implements WaveletFamily {
    @Override
    public String name() {
      return "meyer";
    }

    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      return (scale, lambda) -> 7;
    }
  }

  @Test
  void aUsersNamesakeWinsAndIsNeverSwappedUnnoticed() throws Exception {
    Path plugins = folder.resolve("plugins");
    Files.writeString(
        Files.createDirectories(plugins.resolve("META-INF/services"))
            .resolve(WaveletFamily.class.getName()),
        OwnMeyer.class.getName());
    Path theirs = folder.resolve("theirs.cst");
    Path ours = folder.resolve("ours.cst");
    CommandRun.of("fit", data(), "--wavelets", "meyer", "--model", theirs, "--plugins", plugins)
        .succeeds();
    CommandRun.of("fit", data(), "--wavelets", "meyer", "--model", ours).succeeds();
    Matrix rows = Matrix.of(Matrices.identity(3));
    assertThat(FittedCst.load(theirs).responses().get(0, 0)).isEqualTo(7);
    FittedCst.load(theirs).save(theirs);
    assertThatThrownBy(() -> FittedCst.load(theirs).withCovarianceOf(rows))
        .hasMessageContaining("'meyer' was a plugin of your own");
    assertThat(FittedCst.load(ours).withCovarianceOf(rows).frameBounds().upper())
        .isCloseTo(1, within(1e-12));

    Path table = folder.resolve("t.csv");
    CommandRun.of("generate", "--rows", 60, "--features", 4, "--out", table).succeeds();
    List<Object> evaluate =
        List.of(
            "evaluate",
            table,
            "--target",
            "target",
            "--splits",
            1,
            "--scales",
            4,
            "--layers",
            2,
            "--json");
    assertThat(CommandRun.of(evaluate.toArray()).json().getObject("methods"))
        .containsKey("hann")
        .doesNotContainKeys("meyer", "ricker");
    assertThat(
            CommandRun.of(
                    Stream.concat(evaluate.stream(), Stream.of("--plugins", plugins)).toArray())
                .json()
                .getObject("methods"))
        .containsKey("meyer");
  }
}
