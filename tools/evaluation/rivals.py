"""FFmpeg's denoisers, each tuned against the clean clip: an advantage that Quell, which runs blind, is not given."""

import hashlib
import json
import math
import os
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from .clips import Clip, filtered, luma_and_chroma, psnr
from .programs import ffmpeg

CACHE = Path(__file__).resolve().parents[2] / "target" / "evaluation"

Scores = dict[str, float]
Search = Callable[[Clip, Clip], Scores]


class Filter(NamedTuple):
    weakest: float
    strongest: float
    tuning_frames: int  # Few, for the slow filters that look at little more than one frame.
    graphs: Callable[[float], list[str]]


FILTERS = {
    "hqdn3d": Filter(8, 160, 40, lambda s: [f"hqdn3d={s * k:.3f}:{s * k:.3f}:{s}:{s}" for k in (0.4, 0.8, 1.5)]),
    "atadenoise": Filter(
        0.03, 0.3, 40, lambda s: [f"atadenoise=0a={s}:0b={s * k:.3f}:s={n}" for k, n in ((2, 9), (4, 9), (4, 25))]
    ),
    "fftdnoiz": Filter(25, 100, 6, lambda s: [f"fftdnoiz=sigma={s}:prev=1:next=1:planes=1"]),
    "nlmeans": Filter(5, 30, 4, lambda s: [f"nlmeans=s={s}:p=5:r=7"]),
    "bm3d": Filter(25, 200, 4, lambda s: [f"bm3d=sigma={s}:planes=1"]),
}

# Coded noise wants weaker settings, and at times a deblocker, a blur or nothing at all.
GRID = [
    "null",
    *(f"hqdn3d={s * k}:{s * k}:{s}:{s}" for s in (4, 8, 16, 32) for k in (0.5, 1.2)),
    *(
        f"atadenoise=0a={s}:0b={2 * s}:1a={s}:1b={2 * s}:2a={s}:2b={2 * s}:s={n}"
        for s in (0.03, 0.07, 0.15, 0.3)
        for n in (9, 25)
    ),
    *(f"nlmeans=s={s}:p=5:r=7" for s in (2, 4, 7)),
    *(f"spp=quality=3:qp={s}" for s in (4, 8, 16, 26)),
    *(f"gblur=sigma={s}" for s in (1.5, 3)),
]


def tune_each_filter(clean: Clip, noisy: Clip) -> Scores:
    """The luma PSNR of each of FILTERS at its best strength, and the best of those."""
    scores = {name: psnr(clean.y, filtered(noisy, _best_graph(rival, clean, noisy)).y) for name, rival in FILTERS.items()}
    return scores | {"luma": max(scores.values())}


def search_grid(clean: Clip, noisy: Clip) -> Scores:
    """The best PSNR in GRID, with one filter chosen for luma and another for chroma."""
    luma, chroma = zip(*(luma_and_chroma(clean, filtered(noisy, graph)) for graph in GRID), strict=True)
    return {"luma": max(luma), "chroma": max(chroma)}


def cached(search: Search, clean: Clip, noisy: Clip) -> Scores:
    """The search's result, kept for as long as the clips, FFmpeg and this file stay the same."""
    key = hashlib.sha256(ffmpeg("-version", task="tell its version") + Path(__file__).read_bytes())
    for clip in (clean, noisy):
        key.update(clip.y4m())
    path = CACHE / f"{search.__name__}-{key.hexdigest()[:32]}.json"
    if not path.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        partial = path.with_suffix(f".{os.getpid()}")
        partial.write_text(json.dumps(search(clean, noisy)))
        partial.replace(path)
    scores: Scores = json.loads(path.read_text())
    return scores


def _best_graph(rival: Filter, clean: Clip, noisy: Clip) -> str:
    """A golden-section search over the logarithm of the strength."""
    truth, head = clean.y[: rival.tuning_frames], noisy.head(rival.tuning_frames)

    def attempt(log_strength: float) -> tuple[float, str]:
        return max((psnr(truth, filtered(head, graph).y), graph) for graph in rival.graphs(round(math.exp(log_strength), 3)))

    low, high, ratio = math.log(rival.weakest), math.log(rival.strongest), (math.sqrt(5) - 1) / 2
    left, right = high - ratio * (high - low), low + ratio * (high - low)
    at_left, at_right = attempt(left), attempt(right)
    for _ in range(4):
        if at_left > at_right:
            high, right, at_right = right, left, at_left
            left = high - ratio * (high - low)
            at_left = attempt(left)
        else:
            low, left, at_left = left, right, at_right
            right = low + ratio * (high - low)
            at_right = attempt(right)
    return max(at_left, at_right)[1]
