/**
 * Users' words and numbers: how they are shown, and how names are matched. Every module may use it.
 */
@NullMarked
package org.covscatter.internal.words;

import org.jspecify.annotations.NullMarked;
