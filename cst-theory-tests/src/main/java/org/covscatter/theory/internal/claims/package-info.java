/**
 * The built-in claims, one a class. They are public for {@code ServiceLoader} alone. They may use
 * {@code measure}.
 */
@NullMarked
package org.covscatter.theory.internal.claims;

import org.jspecify.annotations.NullMarked;
