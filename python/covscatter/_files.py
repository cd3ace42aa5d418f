"""Opens model files."""

import errno
import os

import numpy as np

from ._calls import InvalidInput, call
from ._family import Binding, WaveletFamily
from ._jvm import java
from ._model import Model, java_path
from ._trained import TrainedModel
from ._transformer import CovarianceScattering


def load(
    path: str | os.PathLike[str], wavelets: WaveletFamily | None = None
) -> CovarianceScattering | TrainedModel:
    """Opens a ``.cst`` file: a fitted transform, or a trained model if it has a readout.

    The file holds the filters, so it transforms without their family. Give a Python family as
    ``wavelets`` only if you want to fit the transform again, or to add rows to it.
    """
    if not os.path.exists(path):
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), os.fspath(path))
    try:
        trained = call(lambda: java(".Predictor").load(java_path(path)))
        return TrainedModel(Model(".Predictor", trained))
    except InvalidInput as refusal:
        if refusal.kind != "NO_READOUT":
            raise
    model = Model(".FittedCst", call(lambda: java(".FittedCst").load(java_path(path))), wavelets)
    loaded = CovarianceScattering()
    loaded._set_model(model)
    description = loaded._description
    loaded.set_params(**description["settings"])
    if wavelets is not None:
        given = Binding(wavelets).spec
        if given != loaded.wavelets:
            raise ValueError(f"the model has the family '{loaded.wavelets}', and not '{given}'")
        loaded.wavelets = wavelets
    loaded.n_features_in_ = len(description["columns"])
    if description["named"]:
        loaded.feature_names_in_ = np.array(description["columns"], dtype=object)
    return loaded
