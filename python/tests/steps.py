"""Aggregations and estimators in NumPy, for several test files."""

import numpy as np

import covscatter


class Spread(covscatter.Aggregation):
    name = "spread"

    def apply(self, signals):
        return np.c_[np.ptp(signals, axis=1), np.abs(signals).mean(1)]


class Mean(covscatter.Aggregation):
    """The built-in aggregation of that name, with all that it declares."""

    name = "my-mean"
    symmetry = "invariant"

    def apply(self, signals):
        return signals.mean(axis=1)

    def outputs(self, columns):
        return ["mean"]

    def lipschitz(self, columns):
        return columns**-0.5

    def gradient(self, signals, weights):
        return np.broadcast_to(weights / signals.shape[1], signals.shape)


class Squared(covscatter.Estimator):
    name = "squared"

    def estimate(self, covariance, count):
        return covariance**2


class Shrunk(covscatter.Estimator):
    """Moves the covariance towards the identity. With no weight, it is the built-in `sample`."""

    name = "shrunk"

    def __init__(self, weight=0.0):
        if not 0 <= weight <= 1:
            raise ValueError("weight must be from 0 to 1")
        self.weight = weight

    def estimate(self, covariance, count):
        mean_variance = np.trace(covariance) / len(covariance)
        return covariance + self.weight * (mean_variance * np.eye(len(covariance)) - covariance)
