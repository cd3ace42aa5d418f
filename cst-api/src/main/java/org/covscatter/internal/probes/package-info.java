/**
 * Trying a plugin's declarations on made-up input, which a fit and the verifier both do. Every
 * module may use it.
 */
@NullMarked
package org.covscatter.internal.probes;

import org.jspecify.annotations.NullMarked;
