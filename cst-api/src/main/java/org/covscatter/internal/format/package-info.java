/** Reads and writes the model file. It may use {@code model} and the shared helpers. */
@NullMarked
package org.covscatter.internal.format;

import org.jspecify.annotations.NullMarked;
