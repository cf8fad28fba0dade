"""Random noise of the kinds that sensors, films and tapes make. Each call draws a new camera."""

import cv2
import numpy as np
from numpy.random import Generator

from .footage import NEUTRAL, RGB_TO_YCC, YCC_TO_RGB, Array, Planes, resized

_BILINEAR = np.outer([0.5, 1, 0.5], [0.5, 1, 0.5]).astype(np.float32)
_CROSS = np.array([[0, 0.25, 0], [0.25, 1, 0.25], [0, 0.25, 0]], np.float32)


def log_uniform(rng: Generator, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def white(clean: Planes, rng: Generator) -> Planes:
    sigma = log_uniform(rng, 3, 36)
    colour = sigma * (1 if rng.random() < 0.6 else rng.uniform(0.2, 1))
    return [s * grain(rng, plane.shape) for plane, s in zip(clean, (sigma, colour, colour), strict=True)]


def sensor(clean: Planes, rng: Generator) -> Planes:
    """Shot and read noise on a Bayer grid, then demosaicing and whatever else a camera does to it."""
    frames, height, width = clean[0].shape
    full = [p if p.shape == clean[0].shape else p.repeat(2, 1).repeat(2, 2) for p in clean]
    ycc = np.stack(full, -1).reshape(-1, width, 3).astype(np.float32) - NEUTRAL
    rgb = np.clip(cv2.transform(ycc, YCC_TO_RGB), 0, 255).astype(np.uint8)

    gamma, toe = rng.uniform(1.7, 2.4), log_uniform(rng, 0.004, 0.06)
    light = np.linspace(0, 1, 256) ** gamma + toe
    deviation = np.sqrt(light + log_uniform(rng, 0.002, 0.15)) * light ** (1 / gamma - 1)
    if rng.random() < 0.4:  # A contrast curve is flat in the highlights and the deepest shadows.
        deviation *= np.interp(np.arange(256), [0, 60, 150, 255], [rng.uniform(0.3, 1), 1, 1, rng.uniform(0.2, 1)])
    spread = cv2.LUT(rgb, (deviation / deviation[100]).astype(np.float32))

    raw = rng.standard_normal((frames * height, width), np.float32)
    red: Array = np.zeros_like(raw)
    blue: Array = np.zeros_like(raw)
    red[::2, ::2], blue[1::2, 1::2] = raw[::2, ::2], raw[1::2, 1::2]
    green = cv2.filter2D(raw - red - blue, -1, _CROSS)
    red, blue = (cv2.filter2D(sites * np.float32(rng.uniform(1.1, 1.7)), -1, _BILINEAR) for sites in (red, blue))
    if rng.random() < 0.55:  # A better demosaic shares the finest detail among the channels.
        detail = (raw - cv2.filter2D(raw, -1, _BILINEAR / 4)) * np.float32(rng.uniform(0.3, 1))
        red, green, blue = red + detail, green + detail / 2, blue + detail
    mixed: Array = cv2.merge([red, green, blue])
    if rng.random() < 0.5:  # A colour matrix follows, so a vivid colour's weak channels get the strong one's noise.
        mixed *= cv2.LUT(rgb, (deviation / light ** (1 / gamma - 1)).astype(np.float32))
        mixed = cv2.transform(mixed, np.eye(3) + rng.uniform(0.2, 0.9) * (np.eye(3) - 1 / 3))
        spread = cv2.LUT(rgb, (light ** (1 / gamma - 1)).astype(np.float32))
    noise = cv2.split(cv2.transform(mixed * spread, RGB_TO_YCC))

    zoom = log_uniform(rng, 0.4, 1.4) if rng.random() < 0.5 else 0
    luma = _sharpened(_blur(noise[0], zoom, zoom), rng)
    if rng.random() < 0.25:  # The camera's own denoiser leaves the peaks of the finest noise.
        fine = luma - _blur(luma, 1.2, 1.2)
        limit = fine.std() * rng.uniform(0.3, 1.3)
        luma = luma - np.clip(fine, -limit, limit)
    smear = max(zoom, log_uniform(rng, 0.6, 4) if rng.random() < 0.5 else 0)
    level = log_uniform(rng, 1.5, 17) / (1 + 0.4 * zoom) / (luma.std() + 1e-6)
    saturation = rng.uniform(0.6, 1.5) * (1 + max(0, smear - zoom) * rng.uniform(0, 0.8))
    planes = [luma * level, *(_blur(plane, smear, smear) * (level * saturation) for plane in noise[1:])]
    return [
        resized(plane.reshape(frames, height, width).astype(np.float32), like.shape[2], like.shape[1])
        for plane, like in zip(planes, clean, strict=True)
    ]


def film(clean: Planes, rng: Generator) -> Planes:
    """Clumped grain whose strength follows the brightness."""
    sigma, size = log_uniform(rng, 2, 16), rng.uniform(0.3, 1.2)
    curve = np.interp(np.arange(256), [0, 128, 255], rng.uniform([0.25, 0.8, 0.3], [1.2, 1.2, 1.5])).astype(np.float32)
    luma = _sharpened(grain(rng, clean[0].shape, size, size), rng)
    luma *= sigma / luma.std() * curve[np.clip(clean[0], 0, 255).astype(np.uint8)]
    colour, size = sigma * rng.uniform(0.05, 0.8), rng.uniform(0.3, 1.3)
    return [luma, *(colour * grain(rng, plane.shape, size, size) for plane in clean[1:])]


def tape(clean: Planes, rng: Generator) -> Planes:
    """Noise that is drawn out along the rows, and much further in colour."""
    sigma, length = log_uniform(rng, 2, 11), log_uniform(rng, 1.5, 10)
    luma = sigma * grain(rng, clean[0].shape, rng.uniform(0, 0.4), rng.uniform(0.5, 2))
    colour, down = sigma * rng.uniform(0.4, 1.2), rng.uniform(0, 0.8)
    return [luma, *(colour * grain(rng, plane.shape, down, length) for plane in clean[1:])]


def with_defects(noise: Planes, rng: Generator) -> Planes:
    """Sometimes adds colour blotches, mottle, bands of rows and columns, or hot pixels."""
    luma, *colours = noise
    frames, height, width = luma.shape
    sigma = float(luma.std())
    if rng.random() < 0.35:
        size, strength = log_uniform(rng, 1.5, 9), sigma * rng.uniform(0.1, 0.5)
        colours = [plane + strength * grain(rng, plane.shape, size, size) for plane in colours]
    if rng.random() < 0.12:
        size = log_uniform(rng, 1.2, 4)
        luma = luma + sigma * rng.uniform(0.1, 0.35) * grain(rng, luma.shape, size, size)
    if rng.random() < 0.15:
        luma = luma + sigma * rng.uniform(0, 0.35) * grain(rng, (frames, height, 1))
        luma = luma + sigma * rng.uniform(0, 0.2) * grain(rng, (1, 1, width))
    if rng.random() < 0.1:
        luma = luma + (rng.random((height, width)) < log_uniform(rng, 1e-4, 1e-3)) * rng.uniform(30, 150, (height, width))
    return [plane.astype(np.float32) for plane in (luma, *colours)]


def near_edges(noise: Planes, luma: Array, rng: Generator) -> Planes:
    """A camera's own denoiser and sharpener leave more noise beside edges than in flat areas."""
    rows = luma.reshape(-1, luma.shape[2]).astype(np.float32)
    radius = rng.uniform(1, 2.5)
    contrast = _blur(np.abs(rows - _blur(rows, 2, 2)), radius, radius).reshape(luma.shape)
    edges = contrast / (contrast + noise[0].std() * np.float32(log_uniform(rng, 0.3, 2)))
    gains = [0.8 + np.float32(rng.uniform(0.2, most)) * edges for most in (1.6, 1)]
    return [noise[0] * gains[0], *(plane * resized(gains[1], plane.shape[2], plane.shape[1]) for plane in noise[1:])]


def grain(rng: Generator, shape: tuple[int, ...], down: float = 0, across: float = 0) -> Array:
    """Noise of deviation 1, blurred by so many samples down and across."""
    noise = _blur(rng.standard_normal((shape[0] * shape[1], shape[2]), np.float32), down, across)
    return np.asarray(noise / noise.std()).reshape(shape)


def _blur(noise: Array, down: float, across: float) -> Array:
    if down == across == 0:
        return noise
    rows, columns = (cv2.getGaussianKernel(2 * int(3 * s + 0.5) + 1, s + 1e-3, cv2.CV_32F) for s in (down, across))
    return cv2.sepFilter2D(noise, -1, columns, rows)


def _sharpened(noise: Array, rng: Generator) -> Array:
    if rng.random() < 0.7:
        return noise
    rows, radius = noise.reshape(-1, noise.shape[-1]), rng.uniform(0.7, 2)
    return np.asarray(rows + np.float32(rng.uniform(0.4, 2)) * (rows - _blur(rows, radius, radius))).reshape(noise.shape)
