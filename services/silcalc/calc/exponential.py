"""The matrix exponential of a Markov generator, accurate in every entry.

General routines such as scipy's `expm` bound the error relative to the largest entry, so a
probability of 1e-15 beside one near 1 loses its digits when rates are stiff. Here the matrix is
squared up from a step so short that I + Qh is exact, and no step subtracts.
"""

from math import ceil, exp, factorial, log2

import numpy as np

from silcalc.calc.quadrature import Array

BITS = 50
"""Time is counted in ticks, 2^BITS to the horizon."""
_TERMS = 7
_SERIES_BITS = BITS - 12
_SERIES_JUMPS = 2**-8
"""A step of under 2^_SERIES_BITS ticks and so many expected jumps needs only `_TERMS` terms. The
next is below 1e-20."""


class Propagator:
    """Moves a distribution through time, and keeps the time spent in each state.

    >>> chain = Propagator(np.array([[0, 1.0], [0, 0]]), 2.0)
    >>> state = chain.advance(np.array([1.0, 0.0]), 2 ** (BITS - 1))
    >>> round(float(state[0]), 12), round(float(chain.hours_spent()[1]), 12)  # both 1/e
    (0.367879441171, 0.367879441171)
    """

    def __init__(self, rates: Array, horizon: float) -> None:
        """`rates[i, j]` leads from state i to j."""
        leaving = rates.sum(axis=1)
        self._tick = horizon / 2**BITS
        self._fastest = max(float(leaving.max()), 1e-3 / horizon)
        self._one_jump = rates / self._fastest + np.diag(1 - leaving / self._fastest)
        self._first = _series_bits(self._fastest, horizon)
        finer = ceil(log2(max(self._fastest * horizon, 1.0)))
        step = self._tick / 2**finer
        matrix, integral = rates * step + np.diag(1 - leaving * step), np.eye(len(rates)) * step
        self._ladder: list[tuple[Array, Array]] = []
        for level in range(BITS + finer + 1):
            if level >= finer + self._first:
                self._ladder.append((matrix, integral))
            integral = integral + matrix @ integral
            matrix = matrix @ matrix
            # Rounding in the diagonal would double with each squaring, were rows not rescaled.
            matrix /= matrix.sum(axis=1, keepdims=True)
        self._entered = np.zeros((len(self._ladder), len(rates)))
        """For each rung, the sum of the distributions that took its step."""
        self._spent = np.zeros(len(rates))

    def advance(self, state: Array, ticks: int) -> Array:
        """The distribution `ticks` later."""
        rungs, rest = divmod(ticks, 2**self._first)
        for rung in range(rungs.bit_length()):
            if rungs >> rung & 1:
                self._entered[rung] += state
                state = state @ self._ladder[rung][0]
        return self._by_series(state, rest * self._tick) if rest else state

    def hours_spent(self) -> Array:
        """In each state, over all steps so far."""
        pairs = zip(self._entered, self._ladder, strict=True)
        return sum((entered @ integral for entered, (_, integral) in pairs), self._spent)

    def _by_series(self, state: Array, hours: float) -> Array:
        """Uniformisation: the number of jumps at the fastest rate is Poisson."""
        jumps = self._fastest * hours
        exactly = np.array([exp(-jumps) * jumps**k / factorial(k) for k in range(_TERMS + 1)])
        more_than = exactly[:0:-1].cumsum()[::-1]
        after = [state]
        for _ in range(_TERMS - 1):
            after.append(after[-1] @ self._one_jump)
        terms = np.array(after)
        self._spent += more_than @ terms / self._fastest
        later: Array = exactly[:-1] @ terms
        return later


def _series_bits(fastest_rate: float, horizon: float) -> int:
    """How many of a step's lowest bits the series can take."""
    jumps_in_a_tick = fastest_rate * horizon / 2**BITS
    return min(max(int(log2(_SERIES_JUMPS / jumps_in_a_tick)), 0), _SERIES_BITS)
