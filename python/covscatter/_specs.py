"""Writes a Python plugin's parameters as a spec, and reads them back."""

import hashlib
import pickle
from numbers import Integral, Real
from typing import Any

import numpy as np


def spec_of(plugin: Any) -> str:
    pairs = [f"{key}={_write(value)}" for key, value in plugin.get_params(deep=False).items()]
    return ":".join([plugin.name, ",".join(pairs)]) if pairs else plugin.name


def _write(value: object) -> str:
    """Writes a parameter as a spec does, or else a checksum that tells its values apart."""
    if isinstance(value, (bool, np.bool_)) or value is None:
        return str(value).lower()
    if isinstance(value, Real):
        return str(value) if isinstance(value, Integral) else repr(float(value))
    if isinstance(value, str) and value.strip() == value != "" and not set(value) & set(",|"):
        return value
    if isinstance(value, (tuple, list)) and value and all(isinstance(v, Real) for v in value):
        return "/".join(map(_write, value))
    try:
        content = pickle.dumps(value)
    except Exception:
        content = repr(value).encode()
    return "sha256-" + hashlib.sha256(content).hexdigest()[:16]


def parse_parameter(key: str, text: str, current: object) -> object:
    """Reads a parameter as a value of the type that it has now."""
    if text == _write(current):
        return current
    if isinstance(current, (bool, np.bool_)) and text.lower() in ("true", "false"):
        return text.lower() == "true"
    if isinstance(current, Integral) and float(text).is_integer():
        return int(float(text))
    if isinstance(current, Real) and not isinstance(current, Integral):
        return float(text)
    if isinstance(current, str):
        return text
    if isinstance(current, (tuple, list)) and not _write(current).startswith("sha256-"):
        return type(current)(parse_parameter(key, part, current[0]) for part in text.split("/"))
    raise ValueError(f"{key} can't be set to '{text}' in a spec")
