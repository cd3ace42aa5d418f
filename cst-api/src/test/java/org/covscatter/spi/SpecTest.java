package org.covscatter.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.covscatter.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpecTest {
  @Test
  void readsWhatItWrites() {
    Spec spec = Spec.of("a").with("n", 3).with("x", 1e-7).with("on", true).with("list", 0.1, 2);
    assertThat(spec).hasToString("a:n=3,x=1.0E-7,on=true,list=0.1/2");
    Spec read = Spec.parse(spec.toString());
    assertThat(read).isEqualTo(spec).hasSameHashCodeAs(spec).isNotEqualTo(spec.with("n", 4));
    assertThat(read.integer("n")).isEqualTo(3);
    assertThat(read.number("x")).isEqualTo(1e-7);
    assertThat(read.flag("on")).isTrue();
    assertThat(read.numbers("list")).containsExactly(0.1, 2);
  }

  @Test
  void spacesAroundThePartsAreDropped() {
    assertThat(Spec.parse(" a : b = 1 , c = FALSE ")).hasToString("a:b=1,c=FALSE");
    assertThat(Spec.parse("a:c=FALSE").flag("c")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a:", "a:b", "a:b=", "a:=1", "a:b=1,", "a:b=1,b=2", "a b", "a,b"})
  void malformedSpecsAreRefused(String text) {
    assertThatThrownBy(() -> Spec.parse(text)).isInstanceOf(InvalidInputException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN", "Infinity", "1e999", "0x10", "3d", "three"})
  void onlyPlainFiniteNumbersAreNumbers(String value) {
    assertThatThrownBy(() -> Spec.of("a").with("b", value).number("b"))
        .hasMessage("a: b must be a number, but is '" + value + "'");
  }

  @Test
  void aValueOfTheWrongKindIsNamed() {
    Spec spec = Spec.parse("a:b=2.5");
    assertThatThrownBy(() -> spec.integer("b"))
        .hasMessage("a: b must be a whole number, but is '2.5'");
    assertThatThrownBy(() -> spec.flag("b")).hasMessage("a: b must be true or false, but is '2.5'");
  }
}
