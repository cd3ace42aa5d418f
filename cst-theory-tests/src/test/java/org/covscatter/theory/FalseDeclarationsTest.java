package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.ErrorKind;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.Test;

/** Plugins whose derivative, pruning or admitted paths are wrong, as a fit and a claim see them. */
class FalseDeclarationsTest {
  private static final Matrix ROWS = rows(60, 5, 0);

  private static Matrix rows(int count, int columns, long seed) {
    Random random = new Random(seed);
    return Matrices.of(
        count,
        columns,
        row -> Vectors.minus(Vectors.normal(columns, random), random.nextGaussian()));
  }

  private static WaveletFamily admitting(Predicate<TreePath> rule) {
    return Fakes.family(
        new FilterBank() {
          @Override
          public double response(int scale, double lambda) {
            return Math.cos(scale + lambda);
          }

          @Override
          public boolean admits(TreePath path) {
            return rule.test(path);
          }
        });
  }

  private record Square(Optional<DoubleUnaryOperator> derivative) implements Nonlinearity {
    @Override
    public String name() {
      return "square";
    }

    @Override
    public void apply(double[] values, int from, int to) {
      IntStream.range(from, to).forEach(i -> values[i] *= values[i]);
    }
  }

  @Test
  void aMissingOrFalseDerivativeIsRefusedByName() {
    Matrix rows = rows(9, 2, 1);
    Function<Square, Matrix> gradient =
        square ->
            Cst.builder()
                .nonlinearity(square)
                .build()
                .fit(rows)
                .gradient(rows, Matrix.builder(9, 10).build());
    assertThatThrownBy(() -> gradient.apply(new Square(Optional.empty())))
        .hasMessageContaining("square declares no derivative()");
    Square wrong = new Square(Optional.of(value -> 2.01 * value));
    assertThatThrownBy(() -> gradient.apply(wrong))
        .isInstanceOfSatisfying(
            InvalidInputException.class,
            e -> assertThat(e.note().kind()).isEqualTo(ErrorKind.FALSE_DECLARATION))
        .hasMessageContaining("square declares derivative(), but");
    assertThat(
            Verifier.installed()
                .with(List.of(wrong))
                .run(
                    Plugins.resolve(Claim.class, "gradient"),
                    Plugins.resolve(WaveletFamily.class, "hann"))
                .status())
        .isEqualTo(Verdict.Status.FAILS);
  }

  @Test
  void aPolicyThatOnlySaysItIgnoresNormsIsRefusedAndFailsItsClaim() {
    PruningPolicy liar =
        new PruningPolicy() {
          @Override
          public String name() {
            return "liar";
          }

          @Override
          public List<Branch> select(List<Branch> layer) {
            return Plugins.resolve(PruningPolicy.class, "energy").select(layer);
          }

          @Override
          public boolean ignoresNorms() {
            return true;
          }
        };
    assertThatThrownBy(() -> Cst.builder().pruning(liar).build().fit(ROWS))
        .isInstanceOfSatisfying(
            InvalidInputException.class,
            e -> assertThat(e.note().kind()).isEqualTo(ErrorKind.FALSE_DECLARATION))
        .hasMessageContaining("liar declares ignoresNorms(), but");
    assertThat(
            Verifier.installed()
                .with(List.of(liar))
                .run(Plugins.resolve(Claim.class, "ignores-norms"), admitting(path -> true))
                .failure())
        .isPresent();
  }

  @Test
  void aFirstLayerThatIsNoFrameFails() {
    // The second kernel alone is 0 at π/2 − 1.
    Claim frame = Plugins.resolve(Claim.class, "frame");
    assertThat(
            Verifier.installed()
                .run(frame, admitting(path -> path.layer() > 1 || path.scales().get(0) == 1))
                .failure()
                .orElseThrow())
        .contains("all filters lose at lambda = 0.5707");
    assertThat(
            Verifier.installed()
                .run(frame, admitting(path -> path.layer() > 1 || path.scales().get(0) < 2))
                .failure())
        .isEmpty();
  }
}
