"""Reads what TrainingExporter recorded: for each frame, all that `temporal` hands to the network."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from . import photos
from .footage import Array
from .scenes import FRAMES, SIDE
from .warp import BLOCK

_SIDES = (SIDE, SIDE // 2, SIDE // 2)
_MOTION = np.dtype(
    [("known", "<i4"), ("luma", "<f4", (SIDE // BLOCK,) * 2 + (2,)), ("colour", "<f4", (SIDE // BLOCK // 2,) * 2 + (2,))]
)
# `shrunk` is in 64ths of a level, and `average` is its difference from that, in 24ths of sigma + 1.
_SAMPLE = np.dtype([("shrunk", "<i2"), ("noisy", "u1"), ("average", "i1")])
_RECORD = np.dtype(
    [
        ("frame", "<i4"),
        ("sigma", "<f4", 3),
        ("previous", _MOTION),
        ("next", _MOTION),
        ("variance", "<f4", (SIDE // 4,) * 2),
        *((name, _SAMPLE, (side, side)) for name, side in zip("yuv", _SIDES, strict=True)),
    ]
)
_Y4M_FRAME = np.dtype([("marker", "S6"), *((name, "u1", (side, side)) for name, side in zip("yuv", _SIDES, strict=True))])
# The noisy and the shrunk picture, in 64ths of a level.
_PHOTO_RECORD = np.dtype([("sigma", "<f4"), ("pictures", "<i2", (2, 3, photos.SIDE, photos.SIDE))])


@dataclass
class Recording:
    name: str
    records: Array
    clean: Array
    noise: float
    """The deviation of the noisy luma from the clean."""


def load(folder: Path, preset: str) -> list[Recording]:
    recordings = []
    for path in sorted((folder / preset).glob("*.records")):
        clean = np.fromfile(folder / "clean" / f"{path.stem}.y4m", np.uint8)[-FRAMES * _Y4M_FRAME.itemsize :]
        records, frames = np.fromfile(path, _RECORD), clean.view(_Y4M_FRAME)
        error = records["y"]["noisy"][::5].astype(np.float32) - frames["y"][records["frame"][::5]]
        recordings.append(Recording(path.stem, records, frames, float(np.sqrt(np.mean(error**2)))))
    return recordings


def load_photos(folder: Path) -> list[tuple[Array, Array]]:
    """Each clean photo with its record."""
    pairs: list[tuple[Array, Array]] = []
    for path in sorted((folder / "balanced").glob("*.records")):
        clean = np.fromfile(folder / "clean" / f"{path.stem}.photos", photos.PHOTO)
        pairs += zip(clean, np.fromfile(path, _PHOTO_RECORD), strict=True)
    return pairs
