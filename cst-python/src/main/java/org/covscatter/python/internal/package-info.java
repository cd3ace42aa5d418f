/** What the Python package calls, beside the public API. Its tests are those of that package. */
@NullMarked
package org.covscatter.python.internal;

import org.jspecify.annotations.NullMarked;
