/** The built-in claims, public only so that they can be loaded as services. Not supported API. */
@NullMarked
package org.covscatter.theory.internal;

import org.jspecify.annotations.NullMarked;
