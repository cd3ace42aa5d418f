/** The claims on methods, readouts and planted tasks. */
@NullMarked
package org.covscatter.theory.internal.checks;

import org.jspecify.annotations.NullMarked;
