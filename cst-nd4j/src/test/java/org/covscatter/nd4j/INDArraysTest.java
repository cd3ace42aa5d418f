package org.covscatter.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.covscatter.Matrix;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;

class INDArraysTest {
  private final double[][] values = {{0.1, 2, 3}, {4, 5, 6}};

  @Test
  void doublesGoOutAndComeBackWhole() {
    INDArray array = INDArrays.toINDArray(Matrix.of(values));
    assertThat(array.toDoubleMatrix()).isEqualTo(values);
    assertThat(INDArrays.toMatrix(array).toArray()).isEqualTo(values);
    assertThat(array.wasClosed()).isFalse();
    assertThat(Nd4j.defaultFloatingPointType()).isEqualTo(DataType.FLOAT);
  }

  @Test
  void anyOrderViewAndTypeIsRead() {
    INDArray array = Nd4j.createFromArray(values);
    assertThat(INDArrays.toMatrix(array.dup('f')).toArray()).isEqualTo(values);
    assertThat(INDArrays.toMatrix(array.transpose()).row(2)).containsExactly(3, 6);
    assertThat(
            INDArrays.toMatrix(array.get(NDArrayIndex.all(), NDArrayIndex.interval(1, 3))).row(1))
        .containsExactly(5, 6);
    assertThat(INDArrays.toMatrix(array.castTo(DataType.FLOAT)).get(0, 0)).isEqualTo((double) 0.1f);
    assertThat(INDArrays.toMatrix(Nd4j.createFromArray(7, 8)).toArray())
        .isEqualTo(new double[][] {{7, 8}});
  }

  @Test
  void moreAxesAreRefused() {
    assertThatThrownBy(() -> INDArrays.toMatrix(Nd4j.zeros(2, 2, 2)))
        .hasMessageContaining("shape [2, 2, 2]");
  }
}
