/**
 * The paper's theorems, and the claims on what a plugin declares. They are public only so that
 * {@code ServiceLoader} can create them.
 */
@NullMarked
package org.covscatter.theory.internal.claims;

import org.jspecify.annotations.NullMarked;
