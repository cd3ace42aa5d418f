/**
 * The transform as a Spark ML pipeline stage. As with Spark's own stages, setters change a stage in
 * place, so configure one from a single thread.
 */
@NullMarked
package org.covscatter.spark;

import org.jspecify.annotations.NullMarked;
