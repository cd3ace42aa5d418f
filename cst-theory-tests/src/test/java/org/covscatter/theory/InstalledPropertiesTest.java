package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Locale;
import net.jqwik.api.Property;
import org.covscatter.spi.Plugins;
import org.junit.jupiter.api.Test;

/** The properties as a plugin's author inherits them, on all that is installed. */
class InstalledPropertiesTest extends TheoryProperties {
  @Test
  void eachClaimIsAProperty() {
    assertThat(
            Arrays.stream(TheoryProperties.class.getMethods())
                .filter(method -> method.isAnnotationPresent(Property.class))
                .map(
                    method -> method.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT)))
        .containsExactlyInAnyOrderElementsOf(
            Plugins.installed(Claim.class).stream().map(Claim::name).toList());
  }
}
