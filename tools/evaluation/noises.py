"""Laboratory noise: simple, and the same all over the picture."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from .clips import Clip, Floats, quantise, recode

Degradation = Callable[[Clip, Generator], Clip]


def white(sigma: float) -> Degradation:
    return lambda clean, rng: quantise(plane + sigma * rng.standard_normal(plane.shape) for plane in clean)


def webcam(clean: Clip, rng: Generator) -> Clip:
    """Grain through Motion JPEG. The samples are declared full range, so that FFmpeg leaves their levels alone."""
    return recode(_grainy(clean, rng), "-c:v", "mjpeg", "-q:v", "3", layout="yuvj420p")


def phone(clean: Clip, rng: Generator) -> Clip:
    """Grain through H.264."""
    return recode(_grainy(clean, rng), "-c:v", "libx264", "-crf", "23")


NOISES: dict[str, Degradation] = {
    "white10": white(10),
    "white25": white(25),
    "webcam": webcam,
    "phone": phone,
    "clean": lambda clean, _: clean,
}


def _grainy(clean: Clip, rng: Generator) -> Clip:
    """Noise that grows with brightness."""
    y = clean.y + np.sqrt(25 + 0.6 * clean.y) * _grain(rng, clean.y.shape, 0.25)
    return quantise([y, *(plane + 6 * _grain(rng, plane.shape, 0.4) for plane in (clean.u, clean.v))])


def _grain(rng: Generator, shape: tuple[int, ...], spread: float) -> Floats:
    """Unit noise that neighbours share, as after demosaicing."""
    grain = rng.standard_normal(shape)
    for axis in (1, 2):
        grain = (grain + spread * (np.roll(grain, 1, axis) + np.roll(grain, -1, axis))) / np.sqrt(1 + 2 * spread**2)
    return grain
