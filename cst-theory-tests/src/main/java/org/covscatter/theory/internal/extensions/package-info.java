/**
 * The claims that go beyond the paper: on admitted paths, aggregations that use the filters,
 * updates and predictions.
 */
@NullMarked
package org.covscatter.theory.internal.extensions;

import org.jspecify.annotations.NullMarked;
