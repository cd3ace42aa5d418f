/**
 * Makes one table of several files: IDs, joins, the choice of features, and missing values. It may
 * use every other package but {@code write}.
 */
@NullMarked
package org.covscatter.data.internal.assemble;

import org.jspecify.annotations.NullMarked;
