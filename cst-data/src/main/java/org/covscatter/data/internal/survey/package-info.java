/**
 * Looks for values and columns that were read faithfully, but are probably no measurements. It uses
 * no other package of this module.
 */
@NullMarked
package org.covscatter.data.internal.survey;

import org.jspecify.annotations.NullMarked;
