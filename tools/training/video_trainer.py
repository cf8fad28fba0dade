"""Plays recorded clips through a video network, each frame on the network's own last result."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor

from . import cells, records, video
from .footage import Array
from .records import Recording
from .scenes import SIDE
from .warp import BLOCK, warp

CROP = 96
# Batches are drawn from this many clips in play, so that one step's frames tell little about the next one's.
POOL = 192
COLOUR_WEIGHT = 0.35
GRAY_SHARE = 0.1


class Playback:
    """A square of one clip, at the frame that it has reached."""

    def __init__(self, recording: Recording, top: int, left: int, side: int, gray: bool = False) -> None:
        self.recording = recording
        self.gray = gray
        self.top, self.left, self.side = top, left, side
        self.at = 0
        self.last: Array | None = None

    @property
    def finished(self) -> bool:
        return self.at == len(self.recording.records)

    def window(self, values: Array, scale: int) -> Array:
        top, left, side = self.top // scale, self.left // scale, self.side // scale
        return values[top : top + side, left : left + side]

    def read(self, out: Array) -> Array:
        """Fills in the cells of the clean picture, the shrunk one and its alternatives, and returns the record."""
        record: Array = self.recording.records[self.at]
        clean = self.recording.clean[record["frame"]]
        if self.gray:
            out[..., cells.PLANES[1][0] :] = 0
        for p, name in enumerate("y" if self.gray else "yuv"):
            scale, kind = (2, "colour") if p else (1, "luma")
            samples = self.window(record[name], scale)
            past = following = shrunk = _shrunk(samples)
            average = shrunk + samples["average"] * ((record["sigma"][p] + 1) / np.float32(24))
            if self.last is not None and record["previous"]["known"]:
                motion = self.window(record["previous"][kind], scale * BLOCK).copy()
                past = warp(cells.take(self.last, *cells.PLANES[p]), motion)
            if record["next"]["known"]:
                motion = self.window(record["next"][kind], scale * BLOCK).copy()
                following = warp(_shrunk(self.window(self.recording.records[self.at + 1][name], scale)), motion)
            planes = (self.window(clean[name], scale), shrunk, samples["noisy"], average, past, following)
            for plane, target in zip(planes, out, strict=False):
                cells.put(plane, target, *cells.PLANES[p])
        return record


class VideoTrainer:
    def __init__(self, design: video.Design, work: Path, rng: Generator) -> None:
        self.design = design
        self.net = self.design.network()
        self.rng = rng
        self.recordings = records.load(work / "train", design.preset)
        self.held_out = records.load(work / "test", design.preset)
        self.pool = [self._new_playback() for _ in range(POOL)]
        for playback in self.pool:  # Else all would be at the same frame.
            playback.at = int(rng.integers(len(playback.recording.records)))

    def loss(self) -> Tensor:
        chosen = self.rng.choice(POOL, self.design.batch, replace=False)
        gains = self._advance([self.pool[n] for n in chosen], 0.5)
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
            for playback, gain in zip(batch, self._advance(batch, 0.1).numpy(), strict=True):
                gains[playback.recording.name.split("-")[2]].append(gain)
                gains["all"].append(gain)
            playing += [playback for playback in batch if not playback.finished]
        return ", ".join("{} {:+.2f}/{:+.2f}".format(kind, *np.mean(gains[kind], 0)) for kind in sorted(gains))

    def _new_playback(self) -> Playback:
        top, left = (2 * BLOCK * self.rng.integers(0, (SIDE - CROP) // BLOCK // 2 + 1, 2)).tolist()
        return Playback(self.recordings[self.rng.integers(len(self.recordings))], top, left, CROP, self.rng.random() < GRAY_SHARE)

    def _advance(self, batch: list[Playback], floor: float) -> Tensor:
        """Refines a frame of each clip. Gains are in dB, so that light noise counts as much as heavy."""
        side = batch[0].side // 4
        pictures = np.empty((2 + self.design.alternatives, len(batch), side, side, cells.CHANNELS), np.float32)
        read = [playback.read(pictures[:, n]) for n, playback in enumerate(batch)]
        clean, shrunk, alternatives = (torch.from_numpy(part) for part in (pictures[0], pictures[1], pictures[2:]))
        variance = _stack(playback.window(record["variance"], 4) for playback, record in zip(batch, read, strict=True))
        sigma = _stack(record["sigma"] for record in read)
        sigma[[playback.gray for playback in batch], 1:] = 0
        result = video.refine(self.net, shrunk, alternatives, sigma, variance)
        for playback, last in zip(batch, result.detach().numpy(), strict=True):
            playback.last, playback.at = last.copy(), playback.at + 1
        before, after = ((p - clean).square().mean((1, 2)) @ video.KIND_MEANS + floor for p in (shrunk, result))
        return 10 * torch.log10(before / after)


def _shrunk(samples: Array) -> Array:
    return np.asarray(samples["shrunk"] * np.float32(1 / 64))


def _stack(arrays: Iterable[Array]) -> Tensor:
    return torch.from_numpy(np.array(list(arrays)))
