package org.covscatter;

import java.util.OptionalInt;

/**
 * Describes one column of a transform's result. {@link FittedCst#features} lists them.
 *
 * @param path the node of the tree that the feature comes from
 * @param output the name of the aggregation's output: an input column's name, or a name such as
 *     {@code mean}
 * @param column the input column that the feature belongs to, counted from 0; empty for an
 *     aggregate such as the mean
 */
public record Feature(TreePath path, String output, OptionalInt column) {
  /** Returns the path, a dot and the output, such as {@code h2h0.left_cuneus}. */
  public String name() {
    return path + "." + output;
  }
}
