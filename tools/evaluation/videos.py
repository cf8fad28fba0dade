"""PSNR on clean clips that have been given noise."""

import sys
import zlib
from collections.abc import Sequence
from pathlib import Path
from statistics import mean

import numpy as np

from . import EvaluationError
from .clips import Clip, denoised, luma_and_chroma, read_clip
from .noises import Degradation
from .rivals import Scores, Search, cached

SUFFIXES = ".3gp .avi .dv .flv .gif .m2ts .m4v .mkv .mov .mp4 .mpeg .mpg .mts .mxf .nut .ogv .ts .vob .webm .wmv .y4m"

# Figures by the heading above their columns, then by column.
Row = dict[str, Scores]


def report(clips: Path, frames: int, cases: dict[str, Degradation], search: Search | None, options: Sequence[str]) -> str:
    paths = _find(clips)
    # A bad file should stop the run now, and not an hour into it.
    for path in paths:
        read_clip(path, 2)
    rows: dict[str, list[Row]] = {case: [] for case in cases}
    for path in paths:
        clean = read_clip(path, frames)
        print(f"{path.name}: {len(clean.y)} frames of {clean.y.shape[2]}x{clean.y.shape[1]}", file=sys.stderr)
        noisy = {case: degrade(clean, seeded(path.stem, case)) for case, degrade in cases.items()}
        for case, result in denoised(noisy, options).items():
            rows[case].append(_score(clean, noisy[case], result, search))
    means = {case: _mean(each) for case, each in rows.items()}
    if len(cases) > 1 and "clean" not in cases:
        means["mean"] = _mean(list(means.values()))
    return f"PSNR in dB, mean of {len(paths)} clip{'s' * (len(paths) > 1)}\n{_table(means)}"


def seeded(clip_name: str, case: str) -> np.random.Generator:
    """A clip's noise depends on its name alone, and not on what else is being measured."""
    return np.random.default_rng(zlib.crc32(f"{clip_name}/{case}".encode(errors="surrogateescape")))


def _find(clips: Path) -> list[Path]:
    if not clips.is_dir():
        return [clips]
    paths = sorted(p for p in clips.iterdir() if p.is_file() and p.suffix.lower() in SUFFIXES.split() and p.name[0] != ".")
    if not paths:
        raise EvaluationError(f"{clips} holds no videos ({SUFFIXES})")
    return paths


def _score(clean: Clip, noisy: Clip, result: Clip, search: Search | None) -> Row:
    row: Row = {}
    for heading, clip in (("input", noisy), ("Quell", result)):
        luma, chroma = luma_and_chroma(clean, clip)
        row[heading] = {"luma": luma, "chroma": chroma}
    if search and noisy is not clean:
        rivals = cached(search, clean, noisy)
        best = {plane: rivals.pop(plane) for plane in row["Quell"] if plane in rivals}
        row["best filter"] = best
        row["lead"] = {plane: row["Quell"][plane] - best[plane] for plane in best}
        if rivals:
            row["each filter's luma"] = rivals
    return row


def _mean(rows: list[Row]) -> Row:
    return {heading: {name: mean(row[heading][name] for row in rows) for name in scores} for heading, scores in rows[0].items()}


def _table(rows: dict[str, Row]) -> str:
    lines = [f"{label:8}" for label in ("", "", *rows)]
    for heading, columns in max(rows.values(), key=len).items():
        form = "+.2f" if heading == "lead" else ".2f"
        widths = {name: max(len(name), 6) for name in columns}
        block = [heading, " ".join(name.rjust(width) for name, width in widths.items())]
        for row in rows.values():
            block.append(" ".join(format(score, form).rjust(widths[name]) for name, score in row.get(heading, {}).items()))
        lines = [f"{line}   {text:>{max(map(len, block))}}" for line, text in zip(lines, block, strict=True)]
    return "\n".join(line.rstrip() for line in lines)
