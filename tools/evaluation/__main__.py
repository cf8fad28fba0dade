"""The command line."""

import argparse
import sys
from pathlib import Path

from . import EvaluationError, keeps, photos, rivals, videos
from .cameras import CAMERAS
from .noises import NOISES

SUITES = {"noise": (NOISES, rivals.tune_each_filter), "cameras": (CAMERAS, rivals.search_grid)}


def main(words: list[str]) -> None:
    split = words.index("--") if "--" in words else len(words)
    args, options = _parser().parse_args(words[:split]), words[split + 1 :]
    try:
        print(_report(args, options))
    except (EvaluationError, OSError) as error:
        sys.exit(f"evaluate: {error}")
    except MemoryError:
        sys.exit("evaluate: out of memory; use fewer --frames or smaller clips")
    except KeyboardInterrupt:
        sys.exit(130)


def _report(args: argparse.Namespace, options: list[str]) -> str:
    if not args.path.exists():
        raise EvaluationError(f"{args.path} does not exist")
    if args.measure == "photos":
        return photos.report(args.path, options)
    if args.measure == "keeps":
        return keeps.report(args.path, args.frames, options)
    cases, search = SUITES[args.measure]
    chosen = {name: cases[name] for name in args.only or cases}
    return videos.report(args.path, args.frames, chosen, search if args.ffmpeg else None, options)


def _parser() -> argparse.ArgumentParser:
    epilog = "Options after -- go to `quell denoise`, as in: tools/evaluate cameras clips -- --preset best"
    parser = argparse.ArgumentParser("tools/evaluate", description="Scores `quell denoise` against known truth.", epilog=epilog)
    measures = parser.add_subparsers(dest="measure", required=True)

    def add(name: str, summary: str, metavar: str, meaning: str) -> None:
        measure = measures.add_parser(name, help=summary, description=summary, epilog=epilog)
        measure.add_argument("path", type=Path, metavar=metavar, help=meaning)
        if name != "photos":
            measure.add_argument("--frames", type=_frames, default=40, metavar="N", help="use the first N frames (default: 40)")
        if name in SUITES:
            measure.add_argument("--only", choices=SUITES[name][0], action="append", help="just this case; may be repeated")
            measure.add_argument("--ffmpeg", action="store_true", help="also tune FFmpeg's filters: slow, but cached in target/")

    clips = "a folder of clean videos, or one video; each is read as 8-bit 4:2:0, and its name seeds its noise"
    add("noise", "PSNR on four laboratory noises, and on the clean clip", "CLIPS", clips)
    add("cameras", "PSNR on six simulated cameras, with their codecs", "CLIPS", clips)
    add(
        "photos", "PSNR on photographs with real noise", "FOLDER", "pairs of pictures: NAME_real is noisy, NAME_mean is its truth"
    )
    add("keeps", "how much is left of small real things that look like noise", "CLIP", "a clean video to put them in")
    return parser


def _frames(text: str) -> int:
    if not text.isdecimal() or int(text) < 2:
        raise argparse.ArgumentTypeError("must be a whole number, 2 or more")
    return int(text)


if __name__ == "__main__":
    main(sys.argv[1:])
