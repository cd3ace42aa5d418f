package org.covscatter.spark;

import java.util.Collections;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.api.java.UDF1;
import org.covscatter.FittedCst;
import org.jspecify.annotations.Nullable;

/**
 * One vector's features, as a SQL function. Mapping whole partitions would allow blocks of rows,
 * but would also decode the other columns, encode them again, and make them new columns to Spark's
 * planner.
 */
final class RowTransform implements UDF1<Vector, Vector> {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("serial") // Broadcast is serializable.
  private final Broadcast<byte[]> model;

  private final VectorColumn column;
  private transient @Nullable FittedCst parsed;

  RowTransform(Broadcast<byte[]> model, VectorColumn column) {
    this.model = model;
    this.column = column;
  }

  @Override
  public Vector call(@Nullable Vector vector) {
    FittedCst cst = parsed;
    if (cst == null) {
      cst = ModelBytes.read(model.value()).withThreads(1);
      parsed = cst;
    }
    return Vectors.dense(cst.transform(column.toMatrix(Collections.singletonList(vector))).row(0));
  }
}
