"""The matrix exponential of a Markov generator, accurate in every entry.

General routines such as scipy's `expm` bound the error relative to the largest entry, so a
probability of 1e-15 beside one near 1 loses its digits when rates are stiff. Here the matrix is
squared up from a step so short that I + Qh is exact, and no step subtracts.
"""

from math import ceil, log2

import numpy as np

from silcalc.calc.quadrature import Array

BITS = 50
"""Time is counted in ticks, 2^BITS to the horizon."""


class Propagator:
    """Moves a distribution through time, and integrates rewards along the way.

    >>> step = Propagator(np.array([[0, 1.0], [0, 0]]), np.array([[0.0], [1.0]]), 2.0)
    >>> state, gained = step.advance(np.array([1.0, 0.0]), 2 ** (BITS - 1))
    >>> round(float(state[0]), 12), round(float(gained[0]), 12)  # both 1/e
    (0.367879441171, 0.367879441171)
    """

    def __init__(self, rates: Array, rewards: Array, horizon: float) -> None:
        """`rates[i, j]` leads from state i to j; `rewards` has a row for each state."""
        leaving = rates.sum(axis=1)
        finer = ceil(log2(max(float(leaving.max()) * horizon, 1.0)))
        step = horizon / 2 ** (BITS + finer)
        matrix, integral = rates * step + np.diag(1 - leaving * step), rewards * step
        self._ladder: list[tuple[Array, Array]] = []
        for level in range(BITS + finer + 1):
            if level >= finer:
                self._ladder.append((matrix, integral))
            integral = integral + matrix @ integral
            matrix = matrix @ matrix
            # Rounding in the diagonal would double with each squaring, were rows not rescaled.
            matrix /= matrix.sum(axis=1, keepdims=True)

    def advance(self, state: Array, ticks: int) -> tuple[Array, Array]:
        """The distribution `ticks` later, and each reward's integral over that time."""
        gained = np.zeros(self._ladder[0][1].shape[1])
        for level, (matrix, integral) in enumerate(self._ladder):
            if ticks >> level & 1:
                gained += state @ integral
                state = state @ matrix
        return state, gained
