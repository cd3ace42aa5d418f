"""Measures what a network gains if it also learns the kernels of its scattering layer.

Usage: python learn_kernels.py TABLE.csv ID TARGET. It needs covscatter and PyTorch.
"""

import sys

import numpy as np
import pandas as pd
import torch
from numpy.typing import NDArray
from sklearn.model_selection import StratifiedShuffleSplit

import covscatter
from covscatter.torch import Scattering

STEPS = 200


def error(layer: Scattering, rows: torch.Tensor, classes: torch.Tensor, train: int) -> float:
    """Trains a linear classifier on the first rows, and returns its error rate on the others."""
    # Pooled features differ in size by orders of magnitude, so they are standardised.
    scaling = torch.nn.BatchNorm1d(layer.n_features_out, eps=1e-8, affine=False, momentum=1)
    head = torch.nn.Linear(layer.n_features_out, int(classes.max()) + 1)
    network = torch.nn.Sequential(layer, scaling, head).float()
    optimizer = torch.optim.Adam(
        [{"params": head.parameters(), "lr": 0.05}, {"params": layer.parameters(), "lr": 0.003}],
        weight_decay=1e-3,
    )
    for _ in range(STEPS):
        loss = torch.nn.functional.cross_entropy(network(rows[:train]), classes[:train])
        optimizer.zero_grad()
        torch.autograd.backward(loss)
        optimizer.step()
    with torch.no_grad():
        network(rows[:train])  # This brings the scaling up to date with the last step.
        predicted = network.eval()(rows[train:]).argmax(dim=1)
    return float((predicted != classes[train:]).double().mean())


def errors_of_each_split(table: pd.DataFrame, target: str) -> NDArray[np.float64]:
    X, y = table.drop(columns=target).to_numpy(np.float64), pd.factorize(table[target])[0]
    errors = []
    for train, test in StratifiedShuffleSplit(10, train_size=400, random_state=0).split(X, y):
        cst = covscatter.CovarianceScattering("diffusion", 4, 3, operator="log", aggregation="norm")
        cst.fit(X[train])
        order = np.r_[train, test]
        rows, classes = torch.tensor(X[order], dtype=torch.float32), torch.tensor(y[order])
        torch.manual_seed(0)
        layers = [Scattering(cst, learnable) for learnable in (False, True)]
        errors.append([error(layer, rows, classes, len(train)) for layer in layers])
    return np.array(errors)


if __name__ == "__main__":
    file, index, target = sys.argv[1:]
    fixed, learnt = errors_of_each_split(pd.read_csv(file, index_col=index), target).T
    print(f"Fixed kernels: {fixed.mean():.3f}. Learnt kernels: {learnt.mean():.3f}.")
    print(f"Learning was better on {(learnt < fixed).sum()} of {len(fixed)} splits.")
