package org.covscatter.python.internal;

import com.grack.nanojson.JsonObject;
import java.util.Map;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.WaveletFamily;

/** A wavelet family that is written in Python. */
final class PythonFamily extends PythonPlugin implements WaveletFamily {
  PythonFamily(PluginCalls calls, JsonObject description) {
    super(calls, description);
  }

  @Override
  public boolean ignoresSpectrum() {
    return description.getBoolean("ignoresSpectrum");
  }

  @Override
  public double gamma(int scales) {
    return overrides("gamma") ? ask("gamma", Map.of("scales", scales)).getDouble("gamma") : 1;
  }

  @Override
  public FilterBank design(int scales, double[] eigenvalues) {
    FilterBank bank = new PythonBank(this, scales, eigenvalues.clone());
    // A Python family has no design method, so one call now shows whether it refuses these scales.
    double[] unused =
        bank.responses(0, new double[] {eigenvalues[0], eigenvalues[eigenvalues.length - 1]});
    return bank;
  }
}
