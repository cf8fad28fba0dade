"""Ruins a clean clip at random: noise, and then what codecs and websites make of it."""

import cv2
import numpy as np
from numpy.random import Generator

from . import noise
from .footage import Planes, quantised, recode, resized


def ruin(clean: Planes, rng: Generator) -> tuple[Planes, Planes, str]:
    """The clip that a denoiser should give, the one that it gets, and the name of the kind of ruin."""
    kind = str(rng.choice(["none", "white", "sensor", "film", "tape"], p=[0.04, 0.15, 0.5, 0.21, 0.1]))
    if kind == "none":
        return clean, clean, kind
    added = {"white": noise.white, "sensor": noise.sensor, "film": noise.film, "tape": noise.tape}[kind](clean, rng)
    if kind != "white":
        added = noise.with_defects(added, rng)
    if kind == "sensor" and rng.random() < 0.15:
        added = noise.near_edges(added, clean[0], rng)
    if np.all(clean[1] == 128):
        added[1:] = [np.zeros_like(plane) for plane in added[1:]]
    noisy = [plane + extra for plane, extra in zip(clean, added, strict=True)]
    if rng.random() < 0.06:  # Crushed blacks.
        noisy[0] = np.maximum(noisy[0], 16)
    noisy = quantised(noisy)
    if rng.random() < (0.8 if kind == "white" else 0.14):
        return clean, noisy, f"{kind}/raw"
    if rng.random() < 0.04:  # A night mode shows each exposure several times.
        times = np.arange(len(clean[0]))
        times -= times % rng.integers(2, 4)
        clean, noisy = ([plane[times] for plane in clip] for clip in (clean, noisy))
    if rng.random() < 0.15:
        noisy = _h264(noisy, rng.uniform(17, 26), rng)
        if rng.random() < 0.25:
            noisy = [_rescaled(plane) for plane in noisy]
    noisy, codec = _compressed(noisy, rng)
    if rng.random() < 0.15:  # A later crop moves the codec's grid.
        shift = rng.integers(0, 8, 2)
        clean, noisy = ([np.roll(p, shift * k, (1, 2)) for p, k in zip(clip, (2, 1, 1), strict=True)] for clip in (clean, noisy))
    return clean, noisy, f"{kind}/{codec}"


def _compressed(clip: Planes, rng: Generator) -> tuple[Planes, str]:
    codec = str(rng.choice(["h264", "hevc", "vp8", "mpeg", "mjpeg"], p=[0.64, 0.07, 0.05, 0.14, 0.1]))
    quantiser, interval = round(rng.triangular(13, 29, 38)), str(rng.choice([8, 12, 15, 30]))
    if codec == "h264":
        return _h264(clip, quantiser, rng), codec
    if codec == "hevc":
        settings = f"qp={quantiser}:keyint={interval}:log-level=none:pools=none:frame-threads=1"
        return recode(clip, "libx265", {"preset": "superfast", "x265-params": settings}), codec
    if codec == "vp8":
        index = str(2 * max(2, quantiser - 16))
        fixed = {"qmin": index, "qmax": index, "crf": index, "b": "10M"}
        return recode(clip, "libvpx", {**fixed, "g": interval, "deadline": "realtime"}), codec
    scale = str(rng.integers(2, 10))
    fixed = {"qmin": scale, "qmax": scale, "strict": "unofficial"}
    if codec == "mjpeg":
        return recode(clip, "mjpeg", fixed), codec
    encoder = str(rng.choice(["mpeg2video", "mpeg2video", "mpeg4"]))
    return recode(clip, encoder, {**fixed, "g": interval, "bf": str(rng.choice([0, 2]))}), codec


def _h264(clip: Planes, quantiser: float, rng: Generator) -> Planes:
    """Either as a camera encodes, at a fixed quantiser, or as a program does, for a constant quality."""
    settings = f"keyint={rng.choice([1, 7, 10, 13, 18, 24, 60, 60])}:bframes={rng.choice([0, 0, 2, 3])}:scenecut=0"
    if rng.random() < 0.75:
        settings += f":qp={round(quantiser)}:psy=0:ipratio={rng.uniform(1.2, 2.4):.1f}"
    else:
        settings += f":crf={quantiser - 3:.0f}"
    preset = str(rng.choice(["ultrafast", "superfast", "veryfast", "veryfast", "veryfast", "medium"]))
    return recode(clip, "libx264", {"preset": preset, "x264-params": settings})


def _rescaled(plane: np.ndarray) -> np.ndarray:
    _, height, width = plane.shape
    return resized(resized(plane, width * 5 // 4, height * 5 // 4, cv2.INTER_CUBIC), width, height, cv2.INTER_CUBIC)
