/**
 * A user's file as bytes or decoded text that can be read many times, and the limits on its size.
 * Of this module's other packages, it uses only {@code notes}.
 */
@NullMarked
package org.covscatter.data.internal.io;

import org.jspecify.annotations.NullMarked;
