/** Sentences that mention options, which each front end words in its own way. */
@NullMarked
package org.covscatter.internal.messages;

import org.jspecify.annotations.NullMarked;
