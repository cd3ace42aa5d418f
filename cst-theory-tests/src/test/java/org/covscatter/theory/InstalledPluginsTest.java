package org.covscatter.theory;

import java.util.stream.Stream;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;

/** The suite as a plugin's author runs it, on all that is installed and on unwarped Hann. */
class InstalledPluginsTest extends TheorySuite {
  InstalledPluginsTest() {
    super(
        Stream.concat(
                Plugins.installed(WaveletFamily.class).stream(),
                Stream.of(Fakes.installed("hann:warp=false")))
            .toArray(Plugin[]::new));
  }
}
