/** Lends other modules the few operations of the public classes that users don't need. */
@NullMarked
package org.covscatter.internal.access;

import org.jspecify.annotations.NullMarked;
