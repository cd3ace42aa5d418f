/** The gradients of the features, by going back up the tree. */
@NullMarked
package org.covscatter.internal.gradient;

import org.jspecify.annotations.NullMarked;
