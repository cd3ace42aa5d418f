/** Files of named arrays, {@code .npz} and {@code .mat}, of which one array is read as a table. */
@NullMarked
package org.covscatter.data.internal.array;

import org.jspecify.annotations.NullMarked;
