/**
 * Loads a private copy of the OpenBLAS that ND4J computes with, and declares its functions. Every
 * native call of the default backend goes through {@link
 * org.covscatter.blas.internal.openblas.OpenBlas}. It may use JNA, and JavaCPP's cache folder.
 */
@NullMarked
package org.covscatter.blas.internal.openblas;

import org.jspecify.annotations.NullMarked;
