"""The two programs that the evaluation runs."""

import os
import subprocess
from collections.abc import Sequence
from pathlib import Path

from . import EvaluationError


def ffmpeg(*args: str, stdin: bytes = b"", task: str) -> bytes:
    return _run(["ffmpeg", "-v", "error", *args], stdin, task)


def denoise_folder(source: Path, target: Path, options: Sequence[str]) -> None:
    """A whole folder in one run, since Java takes longer to warm up than a short clip takes to denoise."""
    _run([os.environ.get("QUELL", "quell"), "denoise", str(source), str(target), "--quiet", *options], b"", "denoise")


def _run(command: list[str], stdin: bytes, task: str) -> bytes:
    try:
        result = subprocess.run(command, input=stdin, capture_output=True)
    except OSError as error:
        raise EvaluationError(f"cannot run {command[0]}: {error.strerror}") from error
    if result.returncode:
        reason = result.stderr.decode(errors="replace").strip() or f"exit status {result.returncode}"
        raise EvaluationError(f"{Path(command[0]).name} could not {task}:\n{reason}")
    return result.stdout
