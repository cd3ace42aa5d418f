package org.covscatter.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.MatrixEstimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Buffers and streams give what arrays and files give. */
class BuffersAndStreamsTest {
  private static final Matrix ROWS =
      Matrices.of(700, 6, row -> Vectors.normal(6, new Random(row * 7919L)));

  @TempDir Path folder;

  private static DoubleBuffer direct(int values) {
    return ByteBuffer.allocateDirect((values + 3) * Double.BYTES).asDoubleBuffer().position(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"identity", "moments"})
  void buffersAreUsedFromTheirPositionsWhichStay(String aggregation) {
    FittedCst cst = Cst.builder().layers(3).aggregation(aggregation).build().fit(ROWS);
    int width = cst.featureNames().size();
    DoubleBuffer rows = direct(700 * 6);
    DoubleBuffer features = direct(700 * width);
    ROWS.copyTo(rows);
    cst.transformInto(rows.asReadOnlyBuffer(), features);
    assertThat(Matrix.of(features, 700, width).toArray())
        .isDeepEqualTo(cst.transform(ROWS).toArray());
    assertThat(List.of(rows.position(), features.position())).containsOnly(3);

    assertThatThrownBy(() -> cst.transformInto(rows, direct(700 * width - 1)))
        .hasMessageContaining("don't fit a buffer");
    assertThatThrownBy(() -> cst.transformInto(direct(7), features))
        .hasMessageContaining("no whole rows");
    assertThatThrownBy(() -> cst.transformInto(rows.put(3 + 6 * 650 + 1, Double.NaN), features))
        .hasMessageContaining("row 651, column 2 is NaN");
  }

  @Test
  void aTransformAloneGoesThroughAStreamToo() throws IOException {
    FittedCst cst = Cst.builder().wavelets("diffusion").scales(2).build().fit(ROWS);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    cst.writeTo(out);
    cst.save(folder.resolve("m.cst"));
    assertThat(folder.resolve("m.cst")).hasBinaryContent(out.toByteArray());
  }

  /** The sum of the centred rows' outer products, over their number, is the sample covariance. */
  @Test
  void anEstimatorThatSumsAMatrixOverChunksSeesEachRowOnce() {
    MatrixEstimator summing =
        new MatrixEstimator() {
          @Override
          public String name() {
            return "summing";
          }

          @Override
          public Matrix estimate(Samples samples) {
            double weight = 1.0 / samples.count();
            return samples.sumMatrix(
                (row, sum) -> {
                  for (int i = 0; i < row.length; i++) {
                    Vectors.addScaled(sum[i], weight * row[i], row);
                  }
                });
          }
        };
    List<Matrix> chunks =
        List.of(
            ROWS.selectRows(0, 1, 2), ROWS.selectRows(IntStream.range(3, ROWS.rows()).toArray()));
    Cst.Builder diffusion = Cst.builder().wavelets("diffusion");
    double[] expected = diffusion.build().fit(ROWS).spectrum().variances();
    assertThat(diffusion.estimator(summing).build().fit(chunks).spectrum().variances())
        .containsExactly(expected, within(1e-12));
  }

  @Test
  void aStreamHasTheFilesBytesAndEachCutOfItIsRefusedOrWhole() throws IOException {
    FittedCst cst = Cst.builder().wavelets("diffusion").scales(2).build().fit(ROWS);
    Predictor predictor =
        Predictor.of(
            "y",
            List.of(new Predictor.Member(cst, Vectors.of(18, i -> i), 2, Predictor.Link.IDENTITY)));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    predictor.writeTo(out);
    predictor.save(folder.resolve("m.cst"));
    byte[] bytes = out.toByteArray();
    assertThat(folder.resolve("m.cst")).hasBinaryContent(bytes);
    assertThat(FittedCst.readFrom(new ByteArrayInputStream(bytes)).transform(ROWS).row(0))
        .containsExactly(cst.transform(ROWS).row(0), within(1e-12));
    int refused = 0;
    for (int length = 0; length <= bytes.length; length += 97) {
      try {
        assertThat(Predictor.readFrom(new ByteArrayInputStream(bytes, 0, length)).predict(ROWS))
            .containsExactly(predictor.predict(ROWS), within(1e-9));
      } catch (InvalidInputException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(bytes.length / 97 - 10);
  }
}
