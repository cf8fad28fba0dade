"""Plays recorded clips through a video network, each frame on the network's own last result."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

import cv2
import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor

from . import compiled, records, video
from .footage import Array
from .records import Recording
from .scenes import SIDE
from .warp import BLOCK, warp

CROP = 96
# Batches are drawn from this many clips in play, so that one step's frames tell little about the next one's.
POOL = 192
BATCH = 16
COLOUR_WEIGHT = 0.15
GRAY_SHARE = 0.1


class Playback:
    """A square of one clip, at the frame that it has reached."""

    def __init__(self, recording: Recording, top: int, left: int, side: int, gray: bool = False) -> None:
        self.recording = recording
        self.gray = gray
        self.top, self.left, self.side = top, left, side
        self.at = 0
        self.last: list[Array] = []

    @property
    def finished(self) -> bool:
        return self.at == len(self.recording.records)

    def window(self, values: Array, scale: int) -> Array:
        top, left, side = self.top // scale, self.left // scale, self.side // scale
        return values[top : top + side, left : left + side]

    def read(self, luma: Array, colour: Array) -> Array:
        """Fills in the clean picture, the shrunk one and its alternatives, and returns the record."""
        record: Array = self.recording.records[self.at]
        clean = self.recording.clean[record["frame"]]
        if self.gray:
            colour[:] = 0
        for p, name in enumerate("y" if self.gray else "yuv"):
            scale, kind, out = (2, "colour", colour[:, p - 1]) if p else (1, "luma", luma[:, 0])
            samples = self.window(record[name], scale)
            past = following = shrunk = _shrunk(samples)
            average = shrunk + samples["average"] * ((record["sigma"][p] + 1) / np.float32(24))
            if self.last and record["previous"]["known"]:
                past = warp(self.last[p], self.window(record["previous"][kind], scale * BLOCK).copy())
            if record["next"]["known"]:
                motion = self.window(record["next"][kind], scale * BLOCK).copy()
                following = warp(_shrunk(self.window(self.recording.records[self.at + 1][name], scale)), motion)
            planes = (self.window(clean[name], scale), shrunk, samples["noisy"], average, past, following)
            for plane, target in zip(planes, out, strict=False):
                target[:] = plane
        return record


class VideoTrainer:
    def __init__(self, design: video.Design, work: Path, rng: Generator) -> None:
        self.design = design
        self.net = self.design.network()
        self.rng = rng
        _check_compiled(design)
        self.recordings = records.load(work / "train", design.preset)
        self.held_out = records.load(work / "test", design.preset)
        self.pool = [self._new_playback() for _ in range(POOL)]
        for playback in self.pool:  # Else all would be at the same frame.
            playback.at = int(rng.integers(len(playback.recording.records)))

    def loss(self) -> Tensor:
        chosen = self.rng.choice(POOL, BATCH, replace=False)
        batch = [self.pool[n] for n in chosen]
        # Without a floor that follows the noise, flat crops, whose error is least, would outweigh detailed ones.
        gains = self._advance(batch, torch.tensor([[0.5 + playback.recording.noise**1.2 / 2, 0.5] for playback in batch]))
        for n in chosen:
            if self.pool[n].finished:
                self.pool[n] = self._new_playback()
        return -(gains[:, 0] + COLOUR_WEIGHT * gains[:, 1]).mean()

    def score(self) -> str:
        """The gain on the filter alone, in luma and colour, on held-out clips."""
        gains: dict[str, list[Array]] = defaultdict(list)
        playing = [Playback(recording, 0, 0, SIDE) for recording in self.held_out]
        while playing:
            batch, playing = playing[:8], playing[8:]
            for playback, gain in zip(batch, self._advance(batch, torch.tensor(0.1)).numpy(), strict=True):
                gains[playback.recording.name.split("-")[2]].append(gain)
                gains["all"].append(gain)
            playing += [playback for playback in batch if not playback.finished]
        return ", ".join("{} {:+.2f}/{:+.2f}".format(kind, *np.mean(gains[kind], 0)) for kind in sorted(gains))

    def _new_playback(self) -> Playback:
        top, left = (2 * BLOCK * self.rng.integers(0, (SIDE - CROP) // BLOCK // 2 + 1, 2)).tolist()
        return Playback(self.recordings[self.rng.integers(len(self.recordings))], top, left, CROP, self.rng.random() < GRAY_SHARE)

    def _advance(self, batch: list[Playback], floors: Tensor) -> Tensor:
        """Refines a frame of each clip. Gains are in dB, so that light noise counts as much as heavy."""
        side, count = batch[0].side, 4 + self.design.neighbours
        kinds: list[Array] = [
            np.empty((len(batch), count, planes, side // planes, side // planes), np.float32) for planes in (1, 2)
        ]
        read = [playback.read(luma, colour) for playback, luma, colour in zip(batch, *kinds, strict=True)]
        kinds = [cv2.transpose(kind.reshape(len(batch), -1)).reshape(*kind.shape[1:], -1) for kind in kinds]
        variance = _stack(playback.window(record["variance"], 4) for playback, record in zip(batch, read, strict=True))
        sigma = _stack(record["sigma"] for record in read)
        sigma[[playback.gray for playback in batch], 1:] = 0
        results = compiled.refine(self.design, self.net, [kind[1:] for kind in kinds], sigma, variance)
        for n, playback in enumerate(batch):
            playback.last = [plane[..., n].copy() for result in results for plane in result.detach().numpy()]
            playback.at += 1
        errors = [
            [_mean_square(picture - torch.from_numpy(kind[0])) for picture in (torch.from_numpy(kind[1]), result)]
            for kind, result in zip(kinds, results, strict=True)
        ]
        before, after = (torch.stack(pair, 1) + floors for pair in zip(*errors, strict=True))
        return 10 * torch.log10(before / after)


def _check_compiled(design: video.Design) -> None:
    """Holds the compiled loops to PyTorch's result and gradient, on a random network."""
    net = design.network()
    for values in net.heads.parameters():
        values.data += 0.03 * torch.randn_like(values)
    pictures = [100 + 9 * torch.randn(3 + design.neighbours, 2, planes, 32 // planes, 48 // planes) for planes in (1, 2)]
    noise = (3 + 5 * torch.rand(2, 3), torch.rand(2, 8, 12))
    quick = compiled.refine(design, net, [kind.permute(0, 2, 3, 4, 1).contiguous().numpy() for kind in pictures], *noise)
    found = []
    for results in (video.refine(design, net, pictures, *noise), [kind.permute(3, 0, 1, 2) for kind in quick]):
        loss = torch.stack([(kind - 100).square().mean() for kind in results]).sum()
        found.append([*results, *torch.autograd.grad(loss, list(net.heads.parameters()))])
    torch.testing.assert_close(found[1], found[0], rtol=1e-3, atol=1e-3)


def _mean_square(errors: Tensor) -> Tensor:
    """For each clip. PyTorch adds long rows much faster than short ones."""
    return errors.square().flatten(0, 1).flatten(1).mean(0).view(errors.shape[2:]).mean(0)


def _shrunk(samples: Array) -> Array:
    return np.asarray(samples["shrunk"] * np.float32(1 / 64))


def _stack(arrays: Iterable[Array]) -> Tensor:
    return torch.from_numpy(np.array(list(arrays)))
