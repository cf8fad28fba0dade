"""Drawn pictures: text, cartoons and codes, which teach a network to keep hard edges, and ripples that it must not smooth."""

import string

import cv2
import numpy as np
from numpy.random import Generator

from .footage import Array
from .noise import log_uniform

SIDE = 640


def draw(rng: Generator) -> Array:
    """A page of random graphics, as (row, column, RGB) bytes."""
    ramp = np.array([[_colour(rng)] * 2, [_colour(rng), _colour(rng)]], np.uint8)
    page = cv2.resize(ramp if rng.random() < 0.5 else ramp[:1, :1], (SIDE, SIDE))
    for _ in range(rng.integers(10, 70)):
        _shape(page, rng)
    for _ in range(rng.integers(0, 5)):
        _code(page, rng)
    for _ in range(rng.integers(0, 50)):
        text = "".join(rng.choice(list(string.ascii_letters + string.digits + "   .,"), 24))
        x, y = rng.integers(-100, SIDE, 2).tolist()
        size = rng.uniform(0.4, 1.8)
        cv2.putText(page, text, (x, y), int(rng.integers(5)), size, _colour(rng), round(size + 0.6), cv2.LINE_AA)
    return page


def ripples(rng: Generator) -> Array:
    """Trains of waves that bend and fade, as on cloth, water or a far fence. Faint ones pass for noise in a small window."""
    down, across = np.mgrid[:SIDE, :SIDE]
    bend, count = rng.choice([0.2, 1, 3]), int(log_uniform(rng, 1, 30))
    pattern = np.zeros((SIDE, SIDE))
    for angle in rng.uniform(0, np.pi, count):
        period = log_uniform(rng, 4, 50)
        phase = 2 * np.pi * (across * np.cos(angle) + down * np.sin(angle)) / period + bend * _drift(rng, 6)
        pattern += rng.uniform(0.3, 1) * period**0.3 * np.sin(phase + rng.uniform(0, 2 * np.pi))
    pattern *= log_uniform(rng, 4, 30) / pattern.std() * np.clip(0.8 + 0.6 * _drift(rng, 10), 0, 1.3)
    page = rng.uniform(70, 180) + rng.normal(0, 15, 3) + 15 * _drift(rng, 5)[..., None]
    return np.asarray(np.clip(page + pattern[..., None] * rng.uniform(0.8, 1.2, 3), 0, 255).round(), np.uint8)


def _drift(rng: Generator, knots: int) -> Array:
    """A smooth random field, of about unit size."""
    return cv2.resize(rng.standard_normal((knots, knots)), (SIDE, SIDE), interpolation=cv2.INTER_CUBIC)


def _colour(rng: Generator) -> list[int]:
    if rng.random() < 0.4:
        return [int(rng.choice([0, 25, 128, 230, 255]))] * 3
    return [int(channel) for channel in rng.integers(0, 256, 3)]


def _shape(page: Array, rng: Generator) -> None:
    centre, radius = rng.integers(0, SIDE, 2), np.exp(rng.uniform(1.2, 5))
    if rng.random() < 0.5:
        outline = centre + rng.uniform(-radius, radius, (rng.integers(3, 6), 2))
    else:
        angles = np.linspace(0, 2 * np.pi, 48)
        outline = centre + np.stack([np.cos(angles), np.sin(angles)], 1) @ rng.uniform(-radius, radius, (2, 2))
    corners = [outline.astype(np.int32)]
    cv2.fillPoly(page, corners, _colour(rng), cv2.LINE_AA)
    if rng.random() < 0.5:
        cv2.polylines(page, corners, True, _colour(rng), int(rng.integers(1, 4)), cv2.LINE_AA)


def _code(page: Array, rng: Generator) -> None:
    """Random modules, in a square or as bars."""
    count = int(rng.integers(15, 36))
    side = count * int(rng.integers(2, 7))
    modules = rng.integers(0, 2, (count if rng.random() < 0.6 else 1, count)) * rng.integers(90, 230) + 20
    x, y = rng.integers(0, SIDE - side, 2)
    code = cv2.resize(modules.astype(np.uint8), (side, side), interpolation=cv2.INTER_NEAREST)
    page[y : y + side, x : x + side] = code[..., None]
