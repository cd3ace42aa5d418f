"""A user's program for release 0.3.0, which printed `output.json` and wrote `saved.pickle` there.

Never regenerate those. It saves in the working folder, and then loads from its own.
"""

import json
import pickle
from pathlib import Path

import numpy as np
import pandas as pd

import covscatter


class Bands(covscatter.WaveletFamily):
    name = "heat-bands"  # A built-in family has since been given this name.

    def __init__(self, rate=1.0):
        self.rate = rate

    def responses(self, scales, lam, eigenvalues):
        return np.exp(-self.rate * np.outer(np.arange(scales), lam))


values = np.sin(np.arange(400.0) ** 2).reshape(100, 4).cumsum(axis=1)
frame = pd.DataFrame(values, columns=list("abcd"))
own = covscatter.CovarianceScattering(Bands(2.0), 3, 3, aggregation="moments").fit(frame[:80])
built_in = covscatter.CovarianceScattering("monic", operator="log", aggregation="lowpass")
built_in.fit(values).save("saved.cst")
Path("saved.pickle").write_bytes(pickle.dumps([own, built_in]))

here = Path(__file__).parent
old_own, old_built_in = pickle.loads((here / "saved.pickle").read_bytes())
verdicts = covscatter.verify(Bands(), claims=["frame", "lipschitz"], tries=5, aggregation="mean")
profile = covscatter.profile([Bands(), "hann"], tasks=["quiet"], draws=2).to_frame()
print(json.dumps({
    "texts": [
        *own.get_feature_names_out(), str(own.paths_), *verdicts.to_frame()["status"],
        *verdicts.to_frame().columns, *profile.columns, *profile["method"],
    ],
    "numbers": np.concatenate([
        own.transform(frame)[0],
        own.frame_bounds_,
        own.spectrum_,
        built_in.gradient(values[:1], np.ones(20))[0],
        old_own.transform(frame)[1],
        old_own.partial_fit(frame[80:]).transform(frame)[1],
        old_built_in.transform(values)[2],
        old_built_in.fit_transform(values[:50])[2],
        covscatter.load(here / "saved.cst").transform(values)[3],
        profile["mean"],
    ]).tolist(),
}, indent=1))
