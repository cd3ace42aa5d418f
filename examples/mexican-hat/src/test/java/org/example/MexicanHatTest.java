package org.example;

import org.covscatter.theory.TheorySuite;

class MexicanHatTest extends TheorySuite {
  MexicanHatTest() {
    super(new MexicanHat());
  }
}
