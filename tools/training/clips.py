"""Makes the pairs of clean and ruined clips that the video networks learn from."""

from pathlib import Path

import numpy as np

from .footage import write_y4m
from .ruin import ruin
from .scenes import clean_clips


def make_clips(footage: Path, folder: Path, held_out: bool, count: int, seed: int) -> None:
    """Writes clean/NAME.y4m and noisy/NAME.y4m, unless an earlier run finished that."""
    finished = folder / f"seed-{seed}.done"
    if finished.exists():
        return
    for side in ("clean", "noisy"):
        (folder / side).mkdir(parents=True, exist_ok=True)
    rng = np.random.default_rng([seed, held_out])
    for number, clip in enumerate(clean_clips(footage, held_out, count, rng)):
        clean, noisy, kind = ruin(clip, rng)
        name = f"{seed}-{number}-{kind.replace('/', '-')}.y4m"
        write_y4m(clean, folder / "clean" / name)
        write_y4m(noisy, folder / "noisy" / name)
    finished.touch()
