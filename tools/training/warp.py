"""Moves a plane along block motion exactly as dev.quell.motion.Warp does, since a recurrent network feels any blur."""

import numba
import numpy as np

from .footage import Array

BLOCK = 16
_PHASES = 64
_TAPS = 6
_CENTRE = 2


def _interpolator(fraction: float) -> Array:
    """The least-squares filter for a picture with a Gaussian autocorrelation, made exact for ramps."""
    offsets = np.arange(_TAPS) - _CENTRE - fraction
    taps = np.linalg.solve(np.exp(-0.5 * ((offsets[:, None] - offsets) / 1.3) ** 2), np.exp(-0.5 * (offsets / 1.3) ** 2))
    total, drift = taps.sum(), taps @ offsets
    taps[_CENTRE : _CENTRE + 2] += [drift, -drift]
    return np.asarray(taps / total, np.float32)


_INTERPOLATORS = np.array([_interpolator(phase / _PHASES) for phase in range(_PHASES)])


@numba.njit(fastmath=True, cache=True)
def warp(plane: Array, motion: Array) -> Array:
    height, width = plane.shape
    moved = np.zeros_like(plane)
    # Rows lie end to end in these, so that each tap is one long loop, which vectorises.
    span = BLOCK + _TAPS - 1
    window = np.zeros(span * span + _TAPS, np.float32)
    across, down = window.copy(), window.copy()
    for top in range(0, height, BLOCK):
        for left in range(0, width, BLOCK):
            dx, phase_x = divmod(int(np.rint(motion[top // BLOCK, left // BLOCK, 0] * _PHASES)), _PHASES)
            dy, phase_y = divmod(int(np.rint(motion[top // BLOCK, left // BLOCK, 1] * _PHASES)), _PHASES)
            for y in range(span):
                row = plane[min(max(top + dy + y - _CENTRE, 0), height - 1)]
                for x in range(span):
                    window[y * span + x] = row[min(max(left + dx + x - _CENTRE, 0), width - 1)]
            _filter(window, _INTERPOLATORS[phase_x], 1, across[: span * span])
            _filter(across, _INTERPOLATORS[phase_y], span, down[: BLOCK * span])
            for y in range(BLOCK):
                for x in range(BLOCK):
                    moved[top + y, left + x] = down[y * span + x]
    return moved


@numba.njit(fastmath=True, cache=True)
def _filter(source: Array, taps: Array, step: int, target: Array) -> None:
    target[:] = 0
    for tap in range(_TAPS):
        weight, shifted = taps[tap], source[tap * step :]
        for n in range(len(target)):
            target[n] += weight * shifted[n]
