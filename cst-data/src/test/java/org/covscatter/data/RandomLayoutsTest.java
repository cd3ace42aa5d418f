package org.covscatter.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.statistics.Statistics;
import org.covscatter.InvalidInputException;

/** Random tables among titles, footers and second tables, in random notations. */
class RandomLayoutsTest {
  static final class Tries implements AroundPropertyHook {
    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) {
      context.attributes().setTries(Boolean.getBoolean("cst.test.thorough") ? 3000 : 400);
      return property.execute();
    }
  }

  @Property(seed = "20261224")
  @AddLifecycleHook(Tries.class)
  void aTableIsReadExactlyOrRefusedAndItsOptionsAlwaysReadIt(@ForAll long seed) throws IOException {
    Page page = new Page(new Random(seed));
    TableReader.Builder told =
        page.reader()
            .separators(List.of(page.separator))
            .lines(List.of(page.top + "-" + page.bottom))
            .headerRanges(List.of(page.top + "-" + (page.top + page.depth - 1)));
    TableFiles.Read exact = TableFiles.read(told);
    page.requireRead(exact);
    assertThat(exact.names()).as(page.text).isEqualTo(page.names);
    TableReader.Builder reader = page.reader();
    for (int advice = 0; advice < 3; advice++) {
      try {
        page.requireRead(TableFiles.read(reader.standardInput(page.stream())));
        Statistics.collect("read after " + advice + " pieces of advice");
        return;
      } catch (InvalidInputException e) {
        assertThat(page.depth > 1 || page.second).as("%s\n%s", e.getMessage(), page.text).isTrue();
        Matcher option =
            Pattern.compile("(lines|headerRanges)\\(List.of\\(\"(\\d+-\\d+)\"\\)\\)")
                .matcher(e.getMessage());
        if (!option.find()) {
          Statistics.collect("refused: " + e.getMessage().replaceAll("\\d+|'[^']*'", "_"));
          return;
        } else if (option.group(1).equals("lines")) {
          reader.lines(List.of(option.group(2)));
        } else {
          reader.headerRanges(List.of(option.group(2)));
        }
      }
    }
    throw new AssertionError("the advice goes in a circle:\n" + page.text);
  }

  private static final class Page {
    final Random random;
    final String separator;
    final int depth;
    final int top;
    final int bottom;
    final boolean second;
    final double[][] values;
    final List<String> names = new ArrayList<>();
    final String text;
    private final List<String> lines = new ArrayList<>();
    private final String padding;

    Page(Random random) {
      this.random = random;
      separator = oneOf(",", ";", "\t", "|");
      int width = 2 + random.nextInt(5);
      padding = random.nextBoolean() ? separator.repeat(width) : "";
      if (random.nextBoolean()) {
        lines.add(oneOf("Returns of 4 funds", "# exported", "Sensor log: unit 7") + padding);
        lines.add(padding);
      }
      top = lines.size() + 1;
      depth = random.nextInt(4) == 0 ? 2 : 1;
      List<String> upper = new ArrayList<>(List.of(""));
      List<String> lower = new ArrayList<>(List.of("Date"));
      for (int column = 0; column < width; column++) {
        upper.add(column < 2 ? "Close" : "Open");
        lower.add("fund " + (char) ('A' + column));
        names.add((depth == 2 ? upper.get(column + 1) + "_" : "") + lower.get(column + 1));
      }
      if (depth == 2) {
        lines.add(String.join(separator, upper));
      }
      lines.add(String.join(separator, lower));
      String[] forms = new String[width];
      Arrays.setAll(forms, column -> oneOf("%s", "%s", "%s%%", "%s %%", "$%s", "%s kg"));
      boolean brackets = random.nextInt(4) == 0;
      values = rows(12 + random.nextInt(random.nextInt(5) == 0 ? 150 : 20), forms, brackets);
      bottom = lines.size();
      second = random.nextInt(4) == 0;
      if (second) {
        lines.add(padding);
        if (random.nextBoolean()) {
          lines.add("Yearly figures" + padding);
        }
        lines.add(String.join(separator, lower));
        rows(3, forms, brackets);
      }
      if (random.nextBoolean()) {
        lines.add(padding);
        lines.add(oneOf("Source: made up", "(c) 2031", "End") + padding);
      }
      text = String.join(oneOf("\n", "\r\n"), lines);
    }

    private double[][] rows(int count, String[] forms, boolean brackets) {
      double[][] rows = new double[count][forms.length];
      for (int row = 0; row < count; row++) {
        List<String> cells = new ArrayList<>();
        cells.add(
            LocalDate.of(2031, 1, 1)
                .plusDays(lines.size())
                .format(DateTimeFormatter.ofPattern("d MMM yyyy", Locale.US)));
        for (int column = 0; column < forms.length; column++) {
          BigDecimal size = BigDecimal.valueOf(10L * random.nextInt(900) + 1, 2);
          boolean loss = row != 5 && random.nextBoolean();
          rows[row][column] = loss ? -size.doubleValue() : size.doubleValue();
          String cell = String.format(Locale.ROOT, forms[column], size);
          cells.add(loss ? (brackets ? "(" + cell + ")" : "-" + cell) : cell);
        }
        lines.add(String.join(separator, cells));
      }
      return rows;
    }

    TableReader.Builder reader() {
      return TableFiles.reader(Path.of("-")).standardInput(stream());
    }

    InputStream stream() {
      return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }

    void requireRead(TableFiles.Read read) {
      assertThat(read.values()).as("%s\n%s", read.summary(), text).isDeepEqualTo(values);
    }

    private String oneOf(String... choices) {
      return choices[random.nextInt(choices.length)];
    }
  }
}
