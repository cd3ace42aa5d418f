package org.covscatter;

import java.util.OptionalInt;

/**
 * One column of a transform's result.
 *
 * @param path the node that it comes from
 * @param output the input column's name, or the aggregate's, such as {@code mean}
 * @param column the input column that it belongs to, counted from 0; none for an aggregate
 */
public record Feature(TreePath path, String output, OptionalInt column) {
  /** Returns the path, a dot and the output, such as {@code h2h0.left_cuneus}. */
  public String name() {
    return path + "." + output;
  }
}
