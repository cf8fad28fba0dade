"""Clean clips to train on: crops of footage, and cameras that rest or drift on stills and drawings."""

from collections.abc import Iterator
from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator

from . import graphics
from .footage import (
    NEUTRAL,
    RGB_TO_YCC,
    STILL_SUFFIXES,
    VIDEO_SUFFIXES,
    Array,
    Planes,
    quantised,
    read_still,
    read_video,
    sources,
)
from .noise import log_uniform

FRAMES = 28
SIDE = 160
VIDEO_SHARE = 0.68
MOST_FRAMES_READ = 300


def clean_clips(footage: Path, held_out: bool, count: int, rng: Generator) -> Iterator[Planes]:
    videos, stills = (sources(footage, suffixes, held_out) for suffixes in (VIDEO_SUFFIXES, STILL_SUFFIXES))
    if not videos or not stills:
        raise SystemExit(f"{footage} has too few videos or stills: a seventh of each is held out")
    from_videos = round(count * VIDEO_SHARE)
    for path, share in zip(videos, np.array_split(np.arange(from_videos), len(videos)), strict=True):
        video = read_video(path, MOST_FRAMES_READ)
        for _ in share:
            yield _varied(_excerpt(video, rng), rng)
    pictures = [read_still(path) for path in stills]
    pictures += [draw(rng) for draw in (graphics.draw, graphics.ripples) for _ in range(len(pictures) // 4 + 1)]
    for _ in range(count - from_videos):
        back, front = (pictures[n] for n in rng.integers(len(pictures), size=2))
        yield _varied(_animation(back, front, rng), rng)


def _excerpt(video: Planes, rng: Generator) -> Planes:
    """Scaled down, which hides the source's own noise and codec."""
    frames, height, width = video[0].shape
    side = int(min(height, width, SIDE * log_uniform(rng, 1.5, 4.6))) // 2
    top, left = (rng.integers(0, length // 2 - side + 1) for length in (height, width))
    step = int(rng.choice([1, 1, 1, 2]))
    times = np.minimum(rng.integers(0, max(1, frames - step * FRAMES)) + step * np.arange(FRAMES), frames - 1)
    if rng.random() < 0.04:  # A jump that the cut detector may miss.
        times = np.roll(times, rng.integers(FRAMES))
    planes = []
    for plane, k in zip(video, (2, 1, 1), strict=True):
        window, size = plane[:, k * top : k * (top + side), k * left : k * (left + side)], SIDE * k // 2
        planes.append(np.stack([cv2.resize(window[t], (size, size), interpolation=cv2.INTER_AREA) for t in times]))
    return planes


def _animation(back: Array, front: Array, rng: Generator) -> Planes:
    """A camera on one picture, and often a piece of another that crosses in front."""
    frames = _camera_on(back, float(rng.choice([0, 0, log_uniform(rng, 0.1, 4)])), rng)
    if rng.random() < 0.6:
        speed = log_uniform(rng, 0.3, 6) * rng.standard_normal(2)
        piece = _camera_on(front, 0, rng, 1)[0]
        mask = np.zeros((SIDE, SIDE), np.uint8)
        cv2.ellipse(mask, (SIDE // 2,) * 2, rng.integers(6, 60, 2).tolist(), rng.uniform(0, 180), 0, 360, 255, -1)
        cutout = np.dstack([piece, cv2.GaussianBlur(mask, (0, 0), rng.uniform(0.5, 1.5)) / np.float32(255)])
        start, turn = rng.uniform(-50, 50, 2), rng.normal(0, 0.7)
        for t, frame in enumerate(frames, -FRAMES // 2):
            move = np.array(cv2.getRotationMatrix2D((SIDE / 2, SIDE / 2), turn * t, 1), np.float64)
            move[:, 2] += start + speed * t
            moved = cv2.warpAffine(cutout, move, (SIDE, SIDE), flags=cv2.INTER_CUBIC)
            frame += (moved[..., :3] - frame) * moved[..., 3:]
    ycc = cv2.transform(frames.reshape(-1, SIDE, 3), np.column_stack([RGB_TO_YCC * 0.86, np.maximum(NEUTRAL, 16)]))
    half = cv2.resize(ycc, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA).reshape(FRAMES, SIDE // 2, SIDE // 2, 3)
    return [ycc[..., 0].reshape(FRAMES, SIDE, SIDE), half[..., 1], half[..., 2]]


def _camera_on(picture: Array, speed: float, rng: Generator, frames: int = FRAMES) -> Array:
    """Frames of RGB, drawn at twice the size and then halved, so that they alias as a camera's do."""
    scale = log_uniform(rng, 0.8, 2.6)
    centre = rng.uniform(0.3, 0.7, 2) * picture.shape[1::-1]
    velocity, shake = speed * rng.standard_normal(2), speed * rng.choice([0, 0.3])
    turn, zoom = speed * rng.normal(0, [0.05, 0.001])
    views: list[Array] = []
    for t in range(frames if speed else 1):
        velocity += shake * rng.standard_normal(2)
        centre += velocity
        view = np.array(cv2.getRotationMatrix2D(centre.tolist(), turn * t, scale * (1 + zoom * t)), np.float64)
        view[:, 2] += SIDE - centre
        large = cv2.warpAffine(picture, view, (2 * SIDE,) * 2, flags=cv2.INTER_CUBIC, borderMode=cv2.BORDER_REFLECT)
        views.append(cv2.resize(large, (SIDE, SIDE), interpolation=cv2.INTER_AREA))
    return np.array(views if speed else views * frames, np.float32)


def _varied(clip: Planes, rng: Generator) -> Planes:
    """Changes exposure, hue and orientation, and adds the small or brief things that must not pass for noise."""
    luma, blue, red = (plane.astype(np.float32) for plane in clip)
    gain = np.float32(rng.choice([1, 1, rng.uniform(0.3, 1.15)]))
    colour = gain * rng.uniform(0.6, 1.5) * (rng.random() > 0.05) * np.exp(1j * rng.choice([0, rng.uniform(0, 6.3)]))
    turned = (blue - 128 + 1j * (red - 128)) * np.complex64(colour)
    planes = [16 + (luma - 16) * gain, 128 + turned.real, 128 + turned.imag]
    if rng.random() < 0.3:
        _add_small_things(planes, rng)
    if rng.random() < 0.1:  # Flicker, or a flash.
        planes[0] += (planes[0] - 16) * rng.normal(0, rng.uniform(0.005, 0.03), (FRAMES, 1, 1))
        planes[0][rng.integers(FRAMES)] += rng.choice([0, rng.uniform(10, 60)])
    for axis in np.flatnonzero(rng.random(3) < 0.5):
        planes = [np.flip(plane, int(axis)) for plane in planes]
    return quantised([plane.transpose(0, 2, 1) for plane in planes] if rng.random() < 0.25 else planes)


def _add_small_things(planes: Planes, rng: Generator) -> None:
    """Spots that rest, blink or fly. A network that never saw them would erase a ball in flight."""
    for _ in range(int(log_uniform(rng, 2, 16))):
        place, velocity = rng.uniform(0, SIDE, 2), rng.choice([0, 4, 12]) * rng.standard_normal(2)
        radius = log_uniform(rng, 0.7, 2.8) * rng.uniform(1, 1.5, 2)
        contrast = rng.choice([-1, 1, 1]) * rng.uniform(25, 130)
        tint = rng.choice([0, 25]) * rng.standard_normal(2)
        for t in np.flatnonzero(rng.random(FRAMES) < rng.choice([1, 1, 0.25])):
            down, across = np.exp(-0.5 * ((np.arange(SIDE) - ((place + velocity * t) % SIDE)[:, None]) / radius[:, None]) ** 2)
            planes[0][t] += contrast * np.outer(down, across)
            for plane, amount in zip(planes[1:], tint, strict=True):
                plane[t] += amount * np.outer(down[::2] + down[1::2], across[::2] + across[1::2]) / 4
