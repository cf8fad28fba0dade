"""Makes the data, trains Quell's networks from a seed, and exports them. Run it again to resume."""

import argparse
import subprocess
from pathlib import Path

import cv2
import numpy as np
import torch

from . import fixtures, optimiser, video
from .clips import make_clips
from .photo import PhotoTrainer
from .photos import make_photos
from .video_trainer import VideoTrainer

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = Path("resources/dev/quell/method/temporal/refine")
STEPS = {"small": 126_000, "large": 64_000, "photo": 45_000}
CLIPS = 1300
PHOTOS = 5500
HELD_OUT = 100


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/train", description=__doc__)
    parser.add_argument("footage", type=Path, help="a folder of clean videos and stills, at any depth")
    parser.add_argument("--network", choices=STEPS, action="append", help="default: all three")
    parser.add_argument("--work", type=Path, default=ROOT / "target/training", help="for data and checkpoints: 20 GB")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--steps", type=int, help="to train for more or less long than the shipped networks")
    parser.add_argument("--data", type=float, default=1, help="a factor on the amount of data")
    parser.add_argument("--threads", type=int, default=1)
    args = parser.parse_args()
    torch.set_num_threads(args.threads)
    torch.set_flush_denormal(True)
    cv2.setNumThreads(args.threads)

    for name in args.network or STEPS:
        torch.manual_seed(args.seed)
        trainer = _trainer(name, args.footage, args.work, args.data, args.seed)
        net = trainer.net.to(memory_format=torch.channels_last)  # type: ignore[call-overload]
        optimiser.train(net, trainer.loss, trainer.score, args.steps or STEPS[name], args.work / f"{name}.pt")
        optimiser.export(net, ROOT / "src/main" / PACKAGE / f"{name}.safetensors")
        fixtures.save(name, net, ROOT / "src/test" / PACKAGE / f"{name}-example.safetensors")


def _trainer(name: str, footage: Path, work: Path, amount: float, seed: int) -> PhotoTrainer | VideoTrainer:
    """Makes whatever is missing of a network's data."""
    photo = name == "photo"
    preset = "balanced" if photo else video.DESIGNS[name].preset
    make, prefix, count = (make_photos, "photos-", PHOTOS) if photo else (make_clips, "", CLIPS)
    for held_out, split in enumerate(("train", "test")):
        folder = work.resolve() / f"{prefix}{split}"
        make(footage, folder, bool(held_out), HELD_OUT if held_out else max(HELD_OUT, round(count * amount)), seed)
        exporter = [ROOT / "src/build/run-test-class.sh", "dev.quell.method.temporal.TrainingExporter"]
        subprocess.run([*map(str, exporter), preset, folder / "noisy", folder / preset], check=True)
    rng = np.random.default_rng(seed)
    return PhotoTrainer(work, rng) if photo else VideoTrainer(video.DESIGNS[name], work, rng)


if __name__ == "__main__":
    main()
