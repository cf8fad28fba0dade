"""Noise as it reaches people: through a sensor, a tape or a film, and then through a codec that is short of bits."""

import numpy as np
from numpy.random import Generator
from scipy import ndimage

from .clips import Clip, Floats, quantise, recode
from .noises import Degradation

# BT.709.
TO_RGB = np.array([[1, 0, 1.5748], [1, -0.1873, -0.4681], [1, 1.8556, 0]], np.float32)
TO_YUV = np.linalg.inv(TO_RGB)


def night(clean: Clip, rng: Generator) -> Clip:
    """A phone after dark: H.264 keeps the grain in some blocks, freezes it in others and smears the rest."""
    return x264(quantise(sensor(clean, rng, 0.006, 0.012)), qp=29, keyint=30, bframes=0)


def cctv(clean: Clip, rng: Generator) -> Clip:
    """A security camera: sharp, noisy key frames and starved ones between, so the noise pulses."""
    return x264(quantise(sensor(clean, rng, 0.004, 0.014)), qp=33, keyint=15, bframes=0, ipratio=2.2)


def upload(clean: Clip, rng: Generator) -> Clip:
    """Coarse grain, as after a digital zoom, encoded by the camera and again by a website."""
    first = x264(quantise(sensor(clean, rng, 0.004, 0.008, coarse=0.9)), qp=22, keyint=30, bframes=0)
    return x264(first, qp=28, keyint=60, bframes=3)


def high_iso(clean: Clip, rng: Generator) -> Clip:
    """A large camera at its limit, barely compressed: colour blotches, bands of rows, and hot pixels."""
    y, u, v = sensor(clean, rng, 0.006, 0.012)
    frames, height, width = y.shape
    y += 2.0 * rng.standard_normal((frames, height, 1)) + 1.2 * rng.standard_normal((1, 1, width))
    y += (rng.random((height, width)) < 3e-4) * rng.uniform(40, 140, (height, width))
    return x264(quantise([y, u + 2.5 * _grain(rng, u.shape, 4, 4), v + 2.5 * _grain(rng, v.shape, 4, 4)]), qp=14, keyint=1)


def film(clean: Clip, rng: Generator) -> Clip:
    """A scanned print: clumped grain that peaks in the mid-tones, exposure that flickers, and dust."""
    y, u, v = clean.floats()
    level = np.clip((y - 16) / 219, 0, 1)
    y = 16 + (y - 16) * (1 + 0.02 * rng.standard_normal((len(y), 1, 1)))
    y += (3 + 24 * level * (1 - level)) * _grain(rng, y.shape, 0.8, 0.8)
    specks = ndimage.gaussian_filter((rng.random(y.shape) < 4e-5).astype(np.float32), (0, 1.3, 1.3))
    y += np.clip(specks * 25, 0, 1) * (20 - y)
    return x264(quantise([y, u + 2 * _grain(rng, u.shape, 0.8, 0.8), v + 2 * _grain(rng, v.shape, 0.8, 0.8)]), qp=18, keyint=30)


def tape(clean: Clip, rng: Generator) -> Clip:
    """VHS on a DVD: noise drawn out along the rows, long streaks of false colour, and dropouts."""
    y, u, v = clean.floats()
    y += 6 * _grain(rng, y.shape, 0, 1.2)
    dropouts = ndimage.uniform_filter1d((rng.random(y.shape) < 1e-5).astype(np.float32), 31, axis=2) > 1e-3
    y[dropouts] = 225
    noisy = quantise([y, u + 5 * _grain(rng, u.shape, 0.4, 6), v + 5 * _grain(rng, v.shape, 0.4, 6)])
    return recode(noisy, "-c:v", "mpeg2video", "-q:v", "4", "-g", "15", "-bf", "2")


CAMERAS: dict[str, Degradation] = {
    "night": night,
    "cctv": cctv,
    "upload": upload,
    "high-iso": high_iso,
    "film": film,
    "tape": tape,
}


def sensor(clean: Clip, rng: Generator, shot: float, read: float, coarse: float = 0) -> list[Floats]:
    """Shot and read noise in linear light on a Bayer grid, then demosaicing, white balance and gamma."""
    y, u, v = clean.floats()
    height, width = y.shape[1:]
    rows, columns = np.mgrid[:height, :width] % 2
    sites = [(rows == 0) & (columns == 0), rows != columns, (rows == 1) & (columns == 1)]
    corners = np.outer([0.5, 1, 0.5], [0.5, 1, 0.5])
    cross = np.array([[0, 0.25, 0], [0.25, 1, 0.25], [0, 0.25, 0]])
    # Transfer curves end in a straight toe, which limits the gain in the shadows.
    light = np.maximum((np.linspace(0.1, 1.1, 256, dtype=np.float32) / 1.1) ** 2.2, 0.02)
    by_level = np.sqrt(shot * light + read**2) * 0.5 * light ** (1 / 2.2 - 1)
    for n in range(len(y)):
        yuv = np.stack([(y[n] - 16) / 219, *((np.kron(p[n], np.ones((2, 2), np.float32)) - 128) / 224 for p in (u, v))])
        rgb = np.clip(np.tensordot(TO_RGB, yuv, 1), 0, 1)
        spread = by_level[(rgb * 255).astype(np.uint8)]
        raw = rng.standard_normal((height, width), np.float32)
        for c, (gain, kernel) in enumerate(((1.3, corners), (1, cross), (1.4, corners))):
            noise = ndimage.convolve(raw * sites[c], kernel, mode="mirror")
            spread[c] *= gain * (ndimage.gaussian_filter(noise, coarse) * (1 + coarse) if coarse else noise)
        change = np.tensordot(TO_YUV, spread, 1)
        y[n] += 219 * change[0]
        for plane, colour in ((u, change[1]), (v, change[2])):
            plane[n] += 224 * colour.reshape(height // 2, 2, width // 2, 2).mean(axis=(1, 3))
    return [y, u, v]


def _grain(rng: Generator, shape: tuple[int, ...], down: float, across: float) -> Floats:
    """Unit noise, blurred by so many pixels down and across."""
    noise: Floats = ndimage.gaussian_filter(rng.standard_normal(shape, np.float32), (0, down, across))
    return noise / noise.std()


def x264(clip: Clip, **settings: float) -> Clip:
    """H.264 at a fixed quantiser and with no psychovisual tuning, as a camera's own encoder works."""
    options = ":".join(f"{name}={value}" for name, value in {**settings, "psy": 0, "scenecut": 0}.items())
    return recode(clip, "-c:v", "libx264", "-preset", "veryfast", "-x264-params", options)
