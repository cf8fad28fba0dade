"""Clips in memory, and their way to and from files and codecs."""

import zlib
from collections.abc import Iterable
from fractions import Fraction
from itertools import islice
from pathlib import Path
from typing import Any

import av
import cv2
import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
# Y, Cb and Cr, each as (frame, row, column) on the 0-255 scale.
Planes = list[Array]

STILL_SUFFIXES = {".png", ".jpg", ".jpeg", ".webp", ".tif", ".tiff"}
VIDEO_SUFFIXES = {".mp4", ".mkv", ".webm", ".mov", ".y4m", ".avi"}
RGB_TO_YCC = np.array([[0.299, 0.587, 0.114], [-0.1687, -0.3313, 0.5], [0.5, -0.4187, -0.0813]], np.float32)
YCC_TO_RGB = np.linalg.inv(RGB_TO_YCC)
NEUTRAL = np.array([0, 128, 128], np.float32)


def sources(folder: Path, suffixes: set[str], held_out: bool) -> list[Path]:
    """The files of one kind. A seventh of them, chosen by name, is held out of training."""
    files = sorted(path for path in folder.rglob("*") if path.suffix.lower() in suffixes)
    return [path for path in files if (zlib.crc32(path.name.encode()) % 7 == 0) == held_out]


def read_still(path: Path) -> Array:
    """As (row, column, RGB) bytes."""
    picture = cv2.imread(str(path), cv2.IMREAD_COLOR_RGB)
    if picture is None:
        raise SystemExit(f"cannot read {path}")
    return picture


def read_video(path: Path, most_frames: int | None = None) -> Planes:
    with av.open(str(path)) as container:
        return _planes_of(islice(container.decode(video=0), most_frames))


def write_y4m(clip: Planes, path: Path) -> None:
    _, height, width = clip[0].shape
    with path.open("wb") as out:
        out.write(f"YUV4MPEG2 W{width} H{height} F30:1 Ip A1:1 C420jpeg\n".encode())
        for frame in zip(*clip, strict=True):
            out.write(b"FRAME\n" + b"".join(plane.tobytes() for plane in frame))


def recode(clip: Planes, encoder: str, options: dict[str, str]) -> Planes:
    """The clip after one trip through a codec."""
    _, height, width = clip[0].shape
    coder: Any = av.CodecContext.create(encoder, "w")
    coder.width, coder.height, coder.pix_fmt = width, height, "yuv420p"
    coder.time_base, coder.framerate, coder.thread_count = Fraction(1, 30), Fraction(30), 1
    coder.options = options
    packets = []
    for number, planes in enumerate(zip(*clip, strict=True)):
        samples = np.concatenate([plane.ravel() for plane in planes]).reshape(-1, width)
        frame = av.VideoFrame.from_ndarray(samples, format="yuv420p")
        frame.pts = number
        packets += coder.encode(frame)
    packets += coder.encode(None)
    decoder: Any = av.CodecContext.create(coder.codec.canonical_name, "r")
    decoder.thread_count = 1
    return _planes_of(frame for packet in [*packets, None] for frame in decoder.decode(packet))


def quantised(clip: Planes) -> Planes:
    return [np.clip(np.rint(plane), 0, 255).astype(np.uint8) for plane in clip]


def resized(plane: Array, width: int, height: int, method: int = cv2.INTER_AREA) -> Array:
    return np.stack([cv2.resize(frame, (width, height), interpolation=method) for frame in plane])


def psnr(clean: Array, test: Array) -> float:
    """The mean over frames, each capped at 60 dB."""
    errors = ((clean.astype(np.float32) - test) ** 2).mean(axis=(1, 2))
    return float(np.mean(10 * np.log10(255**2 / np.maximum(errors, 255**2 / 1e6))))


def _planes_of(frames: Iterable[av.VideoFrame]) -> Planes:
    planes: list[list[Array]] = [[], [], []]
    for frame in frames:
        # JPEG's frames keep their full range: converting it would change the samples.
        planar = frame if frame.format.name == "yuvj420p" else frame.reformat(format="yuv420p")
        for found, plane in zip(planes, planar.planes, strict=True):
            rows = np.frombuffer(memoryview(plane), np.uint8).reshape(-1, plane.line_size)
            found.append(rows[: plane.height, : plane.width].copy())
    return [np.stack(found) for found in planes]
