package org.covscatter.internal.builtin.aggregations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Glob;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Spec;

/**
 * The mean over each of some groups of columns, such as hemispheres or lobes. In {@code columns},
 * "/" parts the groups and "+" a group's globs, and a group may have a name before "=": {@code
 * left=lh_*+Left-*}.
 */
public final class GroupsAggregation implements Aggregation {
  private final String groups;

  /** For each group, the places of its columns. Empty until it is bound. */
  private final List<int[]> members;

  /** Creates the aggregation with one group of all columns. */
  public GroupsAggregation() {
    this("*", List.of());
  }

  private GroupsAggregation(String groups, List<int[]> members) {
    this.groups = groups;
    this.members = members;
  }

  @Override
  public String name() {
    return "groups";
  }

  @Override
  public String description() {
    return "Each node's mean over groups of columns, such as columns=lh_*/rh_*";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public Spec spec() {
    return Spec.of(name()).with("columns", groups);
  }

  @Override
  public GroupsAggregation configure(Spec spec) {
    GroupsAggregation configured = new GroupsAggregation(spec.text("columns"), List.of());
    List<String> names = configured.outputs(List.of());
    spec.require(
        !names.contains("") && Set.copyOf(names).size() == names.size(),
        "columns",
        "different groups, such as lh_*/rh_*");
    return configured;
  }

  @Override
  public List<String> outputs(List<String> columns) {
    return Stream.of(groups.split("/", -1))
        .map(group -> group.replaceFirst("=.*", "").strip())
        .toList();
  }

  @Override
  public Aggregation bind(List<String> columns) {
    List<int[]> found = new ArrayList<>();
    for (String group : groups.split("/", -1)) {
      BitSet members = new BitSet();
      for (String text : group.replaceFirst("[^=]*=", "").split("\\+", -1)) {
        Glob glob = new Glob(text, "groups:", columns);
        if (columns.stream().noneMatch(glob::matches)) {
          throw InvalidInputException.of(
              "groups: %s matches no column; the columns are %s",
              Text.quote(text), Text.list(columns, 10));
        }
        IntStream.range(0, columns.size())
            .filter(column -> glob.matches(columns.get(column)))
            .forEach(members::set);
      }
      found.add(members.stream().toArray());
    }
    return new GroupsAggregation(groups, found);
  }

  @Override
  public void apply(double[] signal, int from, int length, double[] features, int at) {
    if (members.isEmpty()) {
      bind(Matrix.builder(0, length).build().columnNames())
          .apply(signal, from, length, features, at);
    }
    for (int group = 0; group < members.size(); group++) {
      double sum = 0;
      for (int column : members.get(group)) {
        sum += signal[from + column];
      }
      features[at + group] = sum / members.get(group).length;
    }
  }

  /**
   * U is a matrix W, and ‖W‖² is at most the largest row sum of WWᵀ, with equality if no groups
   * overlap.
   */
  @Override
  public OptionalDouble lipschitz(int columns) {
    if (members.isEmpty()) {
      return OptionalDouble.of(Math.sqrt(outputs(List.of()).size()));
    }
    double[] columnSums = gradient(columns, Vectors.of(members.size(), group -> 1));
    double[] rowSums = new double[members.size()];
    apply(columnSums, 0, columns, rowSums, 0);
    return OptionalDouble.of(Math.sqrt(Arrays.stream(rowSums).max().orElseThrow()));
  }

  @Override
  public Optional<Derivative> derivative() {
    return Optional.of((signal, weights) -> gradient(signal.length, weights));
  }

  private double[] gradient(int columns, double[] weights) {
    double[] gradient = new double[columns];
    for (int group = 0; group < members.size(); group++) {
      for (int column : members.get(group)) {
        gradient[column] += weights[group] / members.get(group).length;
      }
    }
    return gradient;
  }
}
