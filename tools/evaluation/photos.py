"""PSNR on photographs with real camera noise, whose truth is the mean of many shots of the same scene."""

import tempfile
from collections.abc import Sequence
from pathlib import Path
from statistics import mean

import numpy as np

from . import EvaluationError
from .clips import Samples, psnr
from .programs import denoise_folder, ffmpeg


def report(folder: Path, options: Sequence[str]) -> str:
    pairs = _find(folder)
    before, after = [], []
    with tempfile.TemporaryDirectory() as scratch:
        source, target = Path(scratch, "in"), Path(scratch, "out")
        source.mkdir()
        for n, (real, truth) in enumerate(pairs):
            noisy = _read(real)
            before.append(_score(truth, noisy, str(real)))
            # As PNG, so that the result is scored without another round of JPEG.
            _write(noisy, source / f"{n}.png")
        denoise_folder(source, target, options)
        for n, (real, truth) in enumerate(pairs):
            after.append(_score(truth, _read(target / f"{n}.png"), f"the result for {real}"))
    gains = np.subtract(after, before)
    return (
        f"RGB PSNR in dB, mean of {len(pairs)} photo{'s' * (len(pairs) > 1)}\n"
        f"input       {mean(before):6.2f}\nQuell       {mean(after):6.2f}\nleast gain  {gains.min():+6.2f}"
    )


def _find(folder: Path) -> list[tuple[Path, Path]]:
    if not folder.is_dir():
        raise EvaluationError(f"{folder} is not a folder")
    real, truth = (
        {
            path.stem.removesuffix(tag): path
            for path in sorted(folder.iterdir())
            if path.stem.endswith(tag) and path.name[0] != "."
        }
        for tag in ("_real", "_mean")
    )
    if unpaired := sorted(real.keys() ^ truth.keys()):
        raise EvaluationError(f"{folder} needs both {unpaired[0]}_real and {unpaired[0]}_mean, and has only one of them")
    if not real:
        raise EvaluationError(f"{folder} holds no pairs of pictures such as NAME_real.png and NAME_mean.png")
    return [(real[name], truth[name]) for name in real]


def _score(truth: Path, picture: Samples, description: str) -> float:
    clean = _read(truth)
    if clean.shape != picture.shape:
        raise EvaluationError(f"{description} and {truth} differ in size")
    return psnr(clean.reshape(1, -1, 3), picture.reshape(1, -1, 3))


def _read(path: Path) -> Samples:
    """8-bit RGB, as (row, column, channel)."""
    ppm = ("-sws_flags", "accurate_rnd+full_chroma_int", "-pix_fmt", "rgb24", "-f", "image2pipe", "-c:v", "ppm", "-")
    data = ffmpeg("-i", f"file:{path}", "-frames:v", "1", *ppm, task=f"read a picture from {path}")
    if not data:
        raise EvaluationError(f"{path} holds no picture")
    _, size, _, samples = data.split(b"\n", 3)
    width, height = map(int, size.split())
    return np.frombuffer(samples, np.uint8).reshape(height, width, 3)


def _write(picture: Samples, path: Path) -> None:
    height, width, _ = picture.shape
    raw = ("-f", "rawvideo", "-pix_fmt", "rgb24", "-s", f"{width}x{height}")
    ffmpeg(*raw, "-i", "-", str(path), stdin=picture.tobytes(), task=f"write {path}")
