"""The network for photographs, and its training. Its Java twin is PhotoRefiner."""

from pathlib import Path

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor
from torch.nn import functional as F

from . import photos, records
from .footage import NEUTRAL, RGB_TO_YCC, Array
from .unet import Tier, UNet

CROP = 96
BATCH = 4
GRAY_SHARE = 0.2
# The rotation that Quell gives RGB pictures.
_RGB_TO_OPPONENT = (np.array([[1, 1, 1], [1, 0, -1], [1, -2, 1]]) / np.sqrt([[9], [6], [18]])).astype(np.float32)


def network() -> UNet:
    return UNet([(32, 15)], 3, [Tier(24, (9,), (9,)), Tier(48, (9,), (9,)), Tier(64, (9,), (9,)), Tier(48, (9,))])


def refine(net: UNet, noisy: Tensor, shrunk: Tensor, sigma: Tensor) -> Tensor:
    """Pictures are (picture, plane, row, column), and `sigma` is each one's luma noise."""
    unit = (sigma + 1).view(-1, 1, 1, 1)
    cells, change = F.pixel_unshuffle(noisy, 2), F.pixel_unshuffle(shrunk - noisy, 2)
    means = F.avg_pool2d(noisy, 2)
    padded = F.pad(means, (0, 1, 0, 1), mode="replicate")
    # Differences alone, so that a bright area looks like a dark one; the level comes apart.
    differences = [cells - means.repeat_interleave(4, 1), padded[..., :-1, 1:] - means, padded[..., 1:, :-1] - means]
    level = means[:, :1] / 64 - 2
    features = [torch.cat(differences, 1) / (2 * unit), level, (unit.log() - 2).expand_as(level), change / unit]
    (out,) = net([torch.cat(features, 1)])
    return F.pixel_shuffle(cells + out[:, :12] * unit + out[:, 12:].repeat_interleave(4, 1) * change, 2)


class PhotoTrainer:
    def __init__(self, work: Path, rng: Generator) -> None:
        self.net = network()
        self.rng = rng
        self.photos = records.load_photos(work / "photos-train")
        self.held_out = records.load_photos(work / "photos-test")

    def loss(self) -> Tensor:
        rng = self.rng
        crops = []
        for n in rng.integers(len(self.photos), size=BATCH):
            photo, record = self.photos[n]
            top, left = 2 * rng.integers(0, (photos.SIDE - CROP) // 2 + 1, 2)
            pictures, sigma = _read(photo, record, top, left, CROP)
            pictures = np.rot90(pictures[..., :: rng.choice([1, -1])], int(rng.integers(4)), (2, 3))
            if rng.random() < GRAY_SHARE:  # Else it would learn to know noise by its colour alone.
                pictures[:, 1:] = 128
            crops.append((pictures, sigma))
        return -self._gains(crops).mean()

    def score(self) -> str:
        gains = [self._gains([_read(*photo, 0, 0, photos.SIDE)]) for photo in self.held_out]
        return f"held out {torch.cat(gains).mean():+.2f}"

    def _gains(self, crops: list[tuple[Array, float]]) -> Tensor:
        """On the filter alone, and in dB, so that light noise counts as much as heavy."""
        clean, noisy, shrunk = torch.from_numpy(np.stack([pictures for pictures, _ in crops], 1))
        result = refine(self.net, noisy, shrunk, torch.tensor([sigma for _, sigma in crops]))
        before, after = ((picture - clean).square().mean((1, 2, 3)) + 0.7 for picture in (shrunk, result))
        return 10 * torch.log10(before / after)


def _read(photo: Array, record: Array, top: int, left: int, side: int) -> tuple[Array, float]:
    """A square of the clean, noisy and shrunk pictures as Quell holds them, and the measured noise."""
    square = (..., slice(top, top + side), slice(left, left + side))
    matrix = _RGB_TO_OPPONENT if photo["layout"] == photos.RGB else RGB_TO_YCC
    clean = np.tensordot(matrix, photo["planes"][square], 1) + NEUTRAL[:, None, None]
    if photo["layout"] == photos.YCC_420:
        clean[1:] = clean[1:].reshape(2, side // 2, 2, side // 2, 2).mean((2, 4)).repeat(2, 1).repeat(2, 2)
    return np.concatenate([clean[None], record["pictures"][square] / np.float32(64)]), float(record["sigma"])
