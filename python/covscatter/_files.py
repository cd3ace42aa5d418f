"""Opens model files."""

import errno
import os
from collections.abc import Iterable

import numpy as np

from ._calls import InvalidInput, call
from ._family import WaveletFamily
from ._jvm import java
from ._model import Model, java_path
from ._plugin import Bindings, Plugin
from ._trained import TrainedModel
from ._transformer import CovarianceScattering


def load(
    path: str | os.PathLike[str],
    wavelets: WaveletFamily | None = None,
    *,
    plugins: Iterable[Plugin] = (),
) -> CovarianceScattering | TrainedModel:
    """Opens a ``.cst`` file: a fitted transform, or a trained model if it has a readout.

    The file holds the filters, so it transforms without their family. Give a Python family as
    ``wavelets`` only if you want to fit the transform again, or to add rows to it. A model with a
    Python aggregation opens only if that is among the ``plugins``.
    """
    if not os.path.exists(path):
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), os.fspath(path))
    plugins = [*([wavelets] if wavelets else []), *plugins]
    offered = Bindings(plugins).offered
    try:
        trained = call(lambda: java(".Predictor").load(java_path(path)), offered)
        return TrainedModel(Model(".Predictor", trained, plugins))
    except InvalidInput as refusal:
        if refusal.kind != "NO_READOUT":
            raise
    fitted = call(lambda: java(".FittedCst").load(java_path(path)), offered)
    loaded = CovarianceScattering()
    loaded._set_model(Model(".FittedCst", fitted, plugins))
    description = loaded._description
    loaded.set_params(**description["settings"])
    if wavelets is not None:
        given = offered[0].spec
        if given != loaded.wavelets:
            raise ValueError(f"the model has the family '{loaded.wavelets}', and not '{given}'")
        loaded.wavelets = wavelets
    for binding in offered:
        if binding.kind != "family" and getattr(loaded, binding.kind) == binding.spec:
            setattr(loaded, binding.kind, binding.source)
    loaded.n_features_in_ = len(description["columns"])
    if description["named"]:
        loaded.feature_names_in_ = np.array(description["columns"], dtype=object)
    return loaded
