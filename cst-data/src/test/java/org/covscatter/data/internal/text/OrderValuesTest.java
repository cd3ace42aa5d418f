package org.covscatter.data.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderValuesTest {
  private static double[] order(String cells) {
    return OrderValues.of("when", List.of(cells.split(";", -1)));
  }

  /**
   * In each, the second cell is the earliest and the third the latest, and the last equals the
   * first.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "10;9;100;1e1",
        "1,5;-0,25;2;1,50",
        "1700000000000000002;1700000000000000001;1700000000000000003;1700000000000000002",
        "2031-10-01;2031-9-30;2032-01-01;2031/10/01",
        "2031-01-01 09:00:00;2031-01-01T08:59:59.5;2031-01-01 10:00;2031-01-01T11:00:00+02:00",
        "01.02.2031;02.01.2031;01.03.2031;1.2.2031",
        "12/31/2030 1:00 PM;12/31/2030 12:30 AM;1/1/2031;12/31/2030 13:00",
        "13/01/2031;14/12/2030;01/02/2031;13-01-2031",
        "01-Feb-2031;02-jan-2031;01-Apr-2031;1 Feb 2031",
        "12/31/99;12/30/99;1/13/00;12/31/99",
        "2031-10;2031-09;2032-01;2031-10",
        "10:00;9:30;13:00:01;10:00:00"
      })
  void numbersAndDatesAreOrderedByTheirValues(String cells) {
    assertThat(order(cells)).containsExactly(1, 0, 2, 1);
  }

  @Test
  void anAmbiguousDateIsReadOnlyIfOneReadingHasTheRowsSorted() {
    assertThat(order("02/01/2031;03/01/2031;01/02/2031")).containsExactly(0, 1, 2);
    assertThatThrownBy(() -> order("03/01/2031;02/01/2031;01/02/2031;05/05/2031"))
        .hasMessageContaining("two ways");
  }

  @Test
  void aCellThatIsMissingOrNoDateIsNamed() {
    assertThatThrownBy(() -> order("1;;2")).hasMessageContaining("row 2 has no value in 'when'");
    assertThatThrownBy(() -> order("2031-01-01;2031-02-30"))
        .hasMessageContainingAll("row 2", "2031-02-30");
  }
}
