package org.covscatter.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.DoubleStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.covscatter.Note;
import org.covscatter.internal.messages.UserOption;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class PageTest {
  private static final String HOSTILE = "<script>alert('x')</script>&\"";

  @Test
  void aUsersTextStaysTextWhereverItStands() {
    Page page = new Page(HOSTILE).heading(HOSTILE).paragraph(HOSTILE).code(HOSTILE);
    page.table(new TextGrid(HOSTILE).add(HOSTILE));
    page.figure(HOSTILE, new BarPlot(HOSTILE).add(HOSTILE, Svg.GREY, 1, 0).draw(), HOSTILE);
    assertThat(page.toString())
        .doesNotContain("<script")
        .contains("&lt;script&gt;alert(&#39;x&#39;)");
  }

  @Test
  void onlyWarningsGoInTheBoxAndAllNotesStartAlike() {
    List<Note> notes =
        List.of(
            Note.of(ReportNote.ONE_LAYER, "a fact"),
            Note.of(ReportNote.DIFFERENT_STANDARDIZERS, "give %s", UserOption.FOLDS.with(5)));
    assertThat(new Page("t").notes(notes, Flags.WORDING).toString())
        .contains(
            "<aside role=\"note\">\n<p>note: give --folds 5</p>\n</aside>\n<p>note: a fact</p>");
  }

  @Test
  void aCommandOfTwoLinesCanBeCopied() {
    assertThat(new Page("t").code("cst a \\\n  --b").toString())
        .contains("<pre>cst a \\\n  --b</pre>");
  }

  @Test
  void aPlotIsWellFormedEvenWithValuesThatALogarithmicAxisLacks() throws Exception {
    LinePlot plot = new LinePlot(HOSTILE, "y");
    plot.logY();
    plot.add(
        "a",
        Svg.colour(0),
        LinePlot.Stroke.MARKED,
        new double[] {1, 2, 3},
        new double[] {0, 1e-3, 10});
    String svg = plot.draw().toString();
    Document parsed =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)));
    assertThat(parsed.getDocumentElement().getTextContent()).contains(HOSTILE);
    assertThat(svg).doesNotContain("NaN", "Infinity");
  }

  @Test
  void numbersAlignToTheRightAndWordsToTheLeft() {
    assertThat(new TextGrid("name", "value").add("a", "1.5").add("long\none", "10"))
        .hasToString("name      value\na           1.5\nlong one     10\n");
  }

  @Test
  void anAxisHasRoundTicksAndMapsItsRangeToItsPixels() {
    Axis linear = Axis.over(DoubleStream.of(0, 10), false, 0, 100, 200);
    assertThat(linear.ticks()).containsExactly(0, 2, 4, 6, 8, 10);
    assertThat(linear.pixel(2.5)).isEqualTo(125);
    Axis logarithmic = Axis.over(DoubleStream.of(1, 1e4), true, 0, 0, 400);
    assertThat(logarithmic.ticks()).containsExactly(1, 10, 100, 1000, 10_000);
    assertThat(logarithmic.pixel(100)).isEqualTo(200);
  }
}
