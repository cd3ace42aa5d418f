import numpy as np

import covscatter


class Heat(covscatter.WaveletFamily):
    name = "heat"

    def __init__(self, rate=1.0):
        if not rate > 0:
            raise ValueError("rate must be above 0")
        self.rate = rate

    def responses(self, scales, lam, eigenvalues):
        return np.exp(-self.rate * np.outer(np.arange(scales), lam))


class Diffusion(covscatter.WaveletFamily):
    """The built-in family of that name, with all that it declares."""

    name = "my-diffusion"
    ignores_spectrum = True

    def gamma(self, scales):
        return 0.5 ** (1 / 2 ** (scales - 2))

    def responses(self, scales, lam, eigenvalues):
        powers = [lam**0] + [lam ** 2**j for j in range(scales)]
        return -np.diff(powers, axis=0)

    def frame_bounds(self, scales, eigenvalues):
        return 1 - self.gamma(scales), 1

    def polynomials(self, scales, eigenvalues):
        return [{0: 1, 1: -1}] + [{2 ** (j - 1): 1, 2**j: -1} for j in range(1, scales)]

    def zero_orders(self, scales, eigenvalues):
        return [None] + [2 ** (j - 1) for j in range(1, scales)]
