/** The built-in aggregations. */
@NullMarked
package org.covscatter.internal.builtin.aggregations;

import org.jspecify.annotations.NullMarked;
