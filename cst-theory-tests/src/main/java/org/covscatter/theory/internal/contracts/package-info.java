/** The claims that hold each kind of plugin to the promises in its interface's documentation. */
@NullMarked
package org.covscatter.theory.internal.contracts;

import org.jspecify.annotations.NullMarked;
