package org.covscatter.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class NpyHeaderTest {
  @Test
  void whatIsWrittenIsNumPysLayout() throws Exception {
    byte[] bytes = NpyHeader.ofDoubles(3);
    assertThat(new String(bytes, StandardCharsets.ISO_8859_1))
        .matches(
            "\u0093NUMPY\u0001\u0000v\u0000\\{'descr': '<f8', 'fortran_order': False, 'shape': \\(3,\\), } +\n");
    assertThat(read(NpyHeader.ofDoubles(5_000_000_000L, 68)))
        .isEqualTo(new NpyHeader("<f8", false, List.of(5_000_000_000L, 68L), 128));
  }

  @Test
  void aLaterVersionAndPythonTwosLongsAreRead() throws Exception {
    String text = "{'shape': (2L, 3L), 'descr': '>f4', 'fortran_order': True}";
    byte[] bytes =
        ("\u0093NUMPY\u0002\u0000" + (char) text.length() + "\u0000\u0000\u0000" + text)
            .getBytes(StandardCharsets.ISO_8859_1);
    assertThat(read(bytes)).isEqualTo(new NpyHeader(">f4", true, List.of(2L, 3L), bytes.length));
  }

  @Test
  void aHeaderCutAnywhereIsRefused() {
    for (int length = 0; length < 128; length++) {
      byte[] cut = Arrays.copyOf(NpyHeader.ofDoubles(3), length);
      assertThatThrownBy(() -> read(cut))
          .hasMessageContaining(length < 8 ? "a.npy is not a NumPy" : "a.npy has a damaged");
    }
  }

  private static NpyHeader read(byte[] bytes) throws IOException {
    return NpyHeader.read(new ByteArrayInputStream(bytes), "a.npy");
  }
}
