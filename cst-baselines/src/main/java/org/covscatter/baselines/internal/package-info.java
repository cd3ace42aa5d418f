/**
 * The methods that a transform is compared with. They are not API, and change without notice. Rows
 * are samples, and callers pass finite values.
 */
@NullMarked
package org.covscatter.baselines.internal;

import org.jspecify.annotations.NullMarked;
