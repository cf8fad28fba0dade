"""Makes the pairs of clean and ruined crops that the network for photographs learns from."""

from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator

from . import graphics, noise
from .footage import NEUTRAL, RGB_TO_YCC, STILL_SUFFIXES, YCC_TO_RGB, Array, read_still, sources

SIDE = 192
PER_FILE = 100
# The photos whose colour is as noisy as their luma, as in a frame of dark video.
STRONG_COLOUR_SHARE = 0.15
# The layouts in which Quell holds a picture: RGB, or a JPEG file's YCbCr with colour at full or half size.
RGB, YCC_444, YCC_420 = range(3)
PHOTO = np.dtype([("layout", "u1"), ("planes", "u1", (3, SIDE, SIDE))])


def make_photos(footage: Path, folder: Path, held_out: bool, count: int, seed: int) -> None:
    """Writes those files of clean/ and noisy/ that are missing. Clean photos are always RGB."""
    pictures = [read_still(path) for path in sources(footage, STILL_SUFFIXES, held_out)]
    drawing = np.random.default_rng([seed, held_out])
    pictures += [graphics.draw(drawing) for _ in range(len(pictures) // 6 + 1)]
    for number in range(count // PER_FILE):
        paths = [folder / side / f"{seed}-{number}.photos" for side in ("clean", "noisy")]
        if paths[1].exists():
            continue
        rng = np.random.default_rng([seed, held_out, number])
        clean, noisy = np.zeros((2, PER_FILE), PHOTO)
        for n in range(PER_FILE):
            truth, ruined = _with_noise(_crop(pictures[rng.integers(len(pictures))], rng), rng)
            layout, samples = _saved(ruined, rng)
            clean[n], noisy[n] = (layout, truth.transpose(2, 0, 1)), (layout, np.resize(samples, (3, SIDE, SIDE)))
        for photos, path in zip((clean, noisy), paths, strict=True):
            path.parent.mkdir(parents=True, exist_ok=True)
            photos.tofile(path)


def _crop(picture: Array, rng: Generator) -> Array:
    """The sources are scaled down, and so are very sharp. A camera's own pixels are softer, and its colour more so."""
    zoom = noise.log_uniform(rng, 1.2, 3.5) if rng.random() < 0.68 else min(1, noise.log_uniform(rng, 0.6, 2))
    side = round(SIDE / zoom)
    top, left = (rng.integers(0, length - side + 1) for length in picture.shape[:2])
    crop: Array = picture[top : top + side, left : left + side].astype(np.float32)
    crop = cv2.resize(crop, (SIDE, SIDE), interpolation=cv2.INTER_LANCZOS4 if zoom > 1 else cv2.INTER_AREA)
    if zoom > 1:
        lens = noise.log_uniform(rng, 0.3, 1.8)
        sharp, soft = (cv2.GaussianBlur(crop, (0, 0), radius) for radius in (lens, lens + rng.uniform(0, 1.2)))
        crop = soft + (sharp - soft).mean(-1, keepdims=True)
    crop = np.rot90(crop[:, :: rng.choice([1, -1])], int(rng.integers(4)))
    if rng.random() < 0.4:
        crop = crop[..., rng.permutation(3)]
    gray = crop.mean(-1, keepdims=True)
    crop = gray + (crop - gray) * rng.choice([1, rng.uniform(0.5, 1.5)])
    return np.asarray(np.clip(crop * rng.choice([1, rng.uniform(0.35, 1.2)]), 0, 255), np.float32)


def _with_noise(clean: Array, rng: Generator) -> tuple[Array, Array]:
    kind = rng.random()
    if kind < 0.07:
        noisy = clean
    elif kind < 0.2:
        noisy = clean + noise.log_uniform(rng, 3, 50) * rng.standard_normal(clean.shape, np.float32)
    else:
        planes = list((clean @ RGB_TO_YCC.T + NEUTRAL).transpose(2, 0, 1)[:, None])
        source = noise.sensor if kind < 0.87 else noise.film if kind < 0.98 else noise.tape
        added = noise.with_defects(source(planes, rng), rng)
        if rng.random() < 0.4:
            added = noise.near_edges(added, planes[0], rng)
        if rng.random() < STRONG_COLOUR_SHARE:
            size, strength = noise.log_uniform(rng, 0.6, 3), added[0].std() * rng.uniform(0.5, 1.4)
            added[1:] = [plane + strength * noise.grain(rng, plane.shape, size, size) for plane in added[1:]]
        noisy = clean + np.stack(added, -1)[0] @ YCC_TO_RGB.T
        if source is noise.sensor and rng.random() < 0.6:
            clean, noisy = _developed(clean, noisy, rng)
    channels = [1, 1, 1] if rng.random() < 0.06 else [0, 1, 2]
    return _bytes(clean[..., channels]), _bytes(noisy[..., channels])


def _developed(clean: Array, noisy: Array, rng: Generator) -> list[Array]:
    """A camera denoises and sharpens. That calms flat areas, and leaves all the noise in texture and along edges."""
    tolerance = float((noisy - clean).std()) * rng.uniform(2, 7)
    amount, sharpening, radius, colour = rng.uniform([0.4, 0, 0.7, 0.5], [0.85, 1.3, 1.5, 2.5])
    developed = []
    for picture in (clean, noisy):
        picture = picture.astype(np.float32)
        picture += amount * (cv2.bilateralFilter(picture, 5, tolerance, 2) - picture)
        luma = picture @ RGB_TO_YCC[0]
        sharp = luma + sharpening * (luma - cv2.GaussianBlur(luma, (0, 0), radius))
        developed.append(cv2.GaussianBlur(picture - luma[..., None], (0, 0), colour) + sharp[..., None])
    return developed


def _saved(picture: Array, rng: Generator) -> tuple[int, Array]:
    """Perhaps saves the picture as a JPEG file. Gives its layout, and its planes end to end."""
    layout = RGB
    if rng.random() < 0.45:
        sampling = int(rng.choice([0x111111, 0x211111, 0x221111]))
        quality = round(101 - noise.log_uniform(rng, 2, 35))
        flags = [cv2.IMWRITE_JPEG_QUALITY, quality, cv2.IMWRITE_JPEG_SAMPLING_FACTOR, sampling]
        # The crop may lie anywhere on the codec's grid.
        down, across = rng.integers(0, 16, 2).tolist()
        shifted = cv2.copyMakeBorder(picture[..., ::-1], down, 0, across, 0, cv2.BORDER_REFLECT)
        picture = np.asarray(cv2.imdecode(cv2.imencode(".jpg", shifted, flags)[1], cv2.IMREAD_COLOR_RGB))[down:, across:]
        if rng.random() < 0.5:
            layout = YCC_420 if sampling == 0x221111 else YCC_444
    planes = list((picture if layout == RGB else picture @ RGB_TO_YCC.T + NEUTRAL).transpose(2, 0, 1))
    if layout == YCC_420:
        planes[1:] = [plane.reshape(SIDE // 2, 2, SIDE // 2, 2).mean((1, 3)) for plane in planes[1:]]
    return layout, _bytes(np.concatenate([plane.ravel() for plane in planes]))


def _bytes(values: Array) -> Array:
    return np.clip(np.rint(values), 0, 255).astype(np.uint8)
