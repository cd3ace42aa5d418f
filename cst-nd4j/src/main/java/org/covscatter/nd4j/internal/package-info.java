/**
 * The backend's implementation. It is not API, and changes without notice. All matrices here are
 * row-major.
 */
@NullMarked
package org.covscatter.nd4j.internal;

import org.jspecify.annotations.NullMarked;
