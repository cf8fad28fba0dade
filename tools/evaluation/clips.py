"""Video in memory: reading it, coding it, denoising it and scoring it."""

import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import EvaluationError
from .programs import denoise_folder, ffmpeg

Samples = NDArray[np.uint8]
Floats = NDArray[np.floating[Any]]

FRAME_MARK = b"FRAME\n"
PSNR_CAP = 60
LEAST_SIDE = 16


class Clip(NamedTuple):
    """8-bit 4:2:0 video as three (frame, row, column) arrays."""

    y: Samples
    u: Samples
    v: Samples

    def head(self, frames: int) -> "Clip":
        return Clip(*(plane[:frames] for plane in self))

    def floats(self) -> list[Floats]:
        return [plane.astype(np.float32) for plane in self]

    def raw(self, mark: bytes = b"") -> bytes:
        return b"".join(mark + y.tobytes() + u.tobytes() + v.tobytes() for y, u, v in zip(*self, strict=True))

    def y4m(self) -> bytes:
        _, height, width = self.y.shape
        return f"YUV4MPEG2 W{width} H{height} F30:1 Ip A1:1 C420jpeg\n".encode() + self.raw(FRAME_MARK)


def read_clip(path: Path, frames: int) -> Clip:
    """The first frames of any video, in limited range, less the last row or column if their number is odd."""
    source = ("-i", f"file:{path}", "-map", "0:V:0", "-frames:v", str(frames), "-fps_mode", "passthrough")
    graph = "crop=trunc(iw/2)*2:trunc(ih/2)*2:0:0,scale=out_range=tv,format=yuv420p"
    header, _, body = ffmpeg(*source, "-vf", graph, "-f", "yuv4mpegpipe", "-", task=f"read a video from {path}").partition(b"\n")
    if not body:
        raise EvaluationError(f"{path} has no frames")
    width, height = (int(field[1:]) for field in header.split()[1:3])
    if min(width, height) < LEAST_SIDE:
        raise EvaluationError(f"{path} is too small: each side must have {LEAST_SIDE} pixels or more")
    clip = _split(body, width, height, FRAME_MARK)
    if len(clip.y) < 2:
        raise EvaluationError(f"{path} has only one frame")
    return clip


def quantise(planes: Iterable[Floats]) -> Clip:
    return Clip(*(np.clip(np.rint(plane), 0, 255).astype(np.uint8) for plane in planes))


def recode(clip: Clip, *codec: str, layout: str = "yuv420p") -> Clip:
    """The clip after a trip through a codec."""
    _, height, width = clip.y.shape
    raw = ("-f", "rawvideo", "-pix_fmt", layout)
    source = (*raw, "-s", f"{width}x{height}", "-r", "30", "-i", "-")
    # An encoder's choices depend on its number of threads.
    coded = ffmpeg(*source, *codec, "-threads", "1", "-f", "nut", "-", stdin=clip.raw(), task="encode a noisy clip")
    return _split(
        ffmpeg("-i", "-", "-fps_mode", "passthrough", *raw, "-", stdin=coded, task="decode a noisy clip"), width, height
    )


def filtered(clip: Clip, graph: str) -> Clip:
    """The clip after an FFmpeg filter that keeps its size."""
    _, height, width = clip.y.shape
    raw = ("-fps_mode", "passthrough", "-f", "rawvideo", "-pix_fmt", "yuv420p", "-")
    return _split(
        ffmpeg("-filter_threads", "1", "-i", "-", "-vf", graph, *raw, stdin=clip.y4m(), task=f"run {graph}"), width, height
    )


def denoised(noisy: dict[str, Clip], options: Sequence[str]) -> dict[str, Clip]:
    with tempfile.TemporaryDirectory() as scratch:
        source, target = Path(scratch, "in"), Path(scratch, "out")
        source.mkdir()
        for name, clip in noisy.items():
            (source / f"{name}.y4m").write_bytes(clip.y4m())
        denoise_folder(source, target, options)
        results = {name: read_clip(target / f"{name}.y4m", len(clip.y) + 1) for name, clip in noisy.items()}
    if any(results[name].y.shape != clip.y.shape for name, clip in noisy.items()):
        raise EvaluationError("denoise changed the size or the number of frames, so its result cannot be scored")
    return results


def psnr(clean: Samples, test: Samples) -> float:
    """The mean of the frames' PSNR, in dB. Each is capped, so that one perfect frame cannot decide the mean."""
    mse = ((clean.astype(np.float32) - test) ** 2).mean(axis=(1, 2))
    return float((10 * np.log10(255**2 / np.maximum(mse, 255**2 / 10 ** (PSNR_CAP / 10)))).mean())


def luma_and_chroma(clean: Clip, test: Clip) -> tuple[float, float]:
    return psnr(clean.y, test.y), (psnr(clean.u, test.u) + psnr(clean.v, test.v)) / 2


def _split(data: bytes, width: int, height: int, mark: bytes = b"") -> Clip:
    area = width * height
    frames = np.frombuffer(data, np.uint8).reshape(-1, len(mark) + area * 3 // 2)[:, len(mark) :]
    y, u, v = np.split(frames, [area, area * 5 // 4], axis=1)
    return Clip(y.reshape(-1, height, width), u.reshape(-1, height // 2, width // 2), v.reshape(-1, height // 2, width // 2))
