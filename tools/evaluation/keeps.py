"""Whether small real things survive that look like dust, hot pixels or flicker."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.random import Generator
from scipy import ndimage

from . import EvaluationError
from .cameras import sensor, x264
from .clips import Clip, Floats, denoised, quantise, read_clip


def report(path: Path, frames: int, options: Sequence[str]) -> str:
    if path.is_dir():
        raise EvaluationError(f"{path} is a folder, and keeps takes one video")
    rng = np.random.default_rng(0)
    y, u, v = read_clip(path, frames).floats()
    # The scene is dimmed, so that nothing added to it is clipped.
    y, u, v = 16 + (y - 16) / 2, 128 + (u - 128) / 2, 128 + (v - 128) / 2
    things = _things(y.shape, rng)
    for name, thing in things.items():
        if not thing.any():
            raise EvaluationError(f"{path} is too small to hold any {name}")

    def filmed(thing: Floats) -> Clip:
        return x264(quantise(sensor(quantise([y + thing, u, v]), rng, 0.003, 0.006)), qp=22, keyint=30, bframes=0)

    results = denoised({name: filmed(thing) for name, thing in things.items()}, options)
    kept = {name: ((results[name].y - y) * thing).sum() / (thing**2).sum() for name, thing in things.items()}
    return "\n".join(["Share of contrast kept", *(f"{name:15}{share:5.0%}" for name, share in kept.items())])


def _things(shape: tuple[int, ...], rng: Generator) -> dict[str, Floats]:
    """What each thing adds to luma."""
    frames, height, width = shape
    t, y, x = np.ogrid[:frames, :height, :width]
    ball = np.hypot(y - height * (0.3 + 0.3 * (2 * t / frames - 1) ** 2), x - (13 * t + rng.integers(width)) % width)
    sky = ndimage.gaussian_filter((rng.random((height, width)) < 4e-4).astype(np.float32), 0.9)
    flakes = ndimage.gaussian_filter((rng.random((height, width)) < 2e-4).astype(np.float32), (2, 1.2))
    return {
        "fast ball": 80 * np.clip(3.5 - ball, 0, 1),
        "stars": np.broadcast_to(350 * sky, shape),
        "snow": np.array([1100 * np.roll(flakes, (9 * n, 2 * n), (0, 1)) for n in range(frames)]),
        "blinking light": 80.0 * (t % 8 < 2) * (np.hypot(y - height // 3, x - width // 3) < 3),
        "camera flash": 40.0 * (t == frames // 2) * np.ones(shape),
    }
