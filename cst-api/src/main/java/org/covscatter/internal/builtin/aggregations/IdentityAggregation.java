package org.covscatter.internal.builtin.aggregations;

import java.util.List;
import java.util.OptionalDouble;
import org.covscatter.spi.Aggregation;

/** U(x) = x. */
public final class IdentityAggregation implements Aggregation {
  @Override
  public String name() {
    return "identity";
  }

  @Override
  public String description() {
    return "Every value of each node: one feature for each input column";
  }

  @Override
  public List<String> outputs(List<String> columns) {
    return columns;
  }

  @Override
  public void apply(double[] signal, int from, int length, double[] features, int at) {
    System.arraycopy(signal, from, features, at, length);
  }

  @Override
  public boolean keepsSignal() {
    return true;
  }

  @Override
  public OptionalDouble lipschitz(int columns) {
    return OptionalDouble.of(1);
  }

  @Override
  public Symmetry symmetry() {
    return Symmetry.EQUIVARIANT;
  }
}
