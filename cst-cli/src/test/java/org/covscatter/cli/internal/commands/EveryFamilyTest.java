package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.grack.nanojson.JsonObject;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Verifier;
import org.junit.jupiter.api.Test;

/** Only this module has every built-in family, so here each gets the same, full number of tries. */
class EveryFamilyTest {
  @Test
  void noClaimFailsOnAnyFamily() throws Exception {
    JsonObject json = CommandRun.of("verify", "--json").json();
    assertThat(json.getBoolean("passed")).isTrue();
    assertThat(json.getArray("verdicts"))
        .map(JsonObject.class::cast)
        .filteredOn(verdict -> verdict.getString("claim").equals("covariance-stability"))
        .hasSameSizeAs(Plugins.installed(WaveletFamily.class))
        .allMatch(verdict -> verdict.getInt("tries") == Verifier.DEFAULT_TRIES);
  }
}
