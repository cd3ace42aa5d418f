/** The decompositions behind ridge and kernel ridge, which serve every penalty at once. */
@NullMarked
package org.covscatter.baselines.internal;

import org.jspecify.annotations.NullMarked;
