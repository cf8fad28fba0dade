"""The loop that trains any of the networks, with checkpoints and export."""

import time
from collections.abc import Callable
from pathlib import Path

import torch
from safetensors.torch import save_file
from torch import Tensor

from .unet import UNet

MUON_RATE = 0.007
ADAM_RATE = 0.001
WARM_UP_STEPS = 150
# Batches are small, so after this many steps the rate falls as their root, or their noise would stop all progress.
STEADY_STEPS = 1500
# On top of that, it falls to nothing over this last share of the steps.
DECAY_SHARE = 0.6
REPORT_STEPS = 500


def train(net: UNet, loss: Callable[[], Tensor], score: Callable[[], str], steps: int, checkpoint: Path) -> None:
    """Trains up to `steps`, from the checkpoint if there is one. `loss` draws a batch, and is in dB."""
    matrices = [p for name, p in net.named_parameters() if p.dim() == 4 and not name.startswith("head")]
    momenta = [torch.zeros_like(p) for p in matrices]
    adam = torch.optim.Adam([p for p in net.parameters() if all(p is not m for m in matrices)], betas=(0.9, 0.99), foreach=True)
    done = 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        net.load_state_dict(saved["net"])
        adam.load_state_dict(saved["adam"])
        momenta, done = saved["momenta"], saved["step"]
    total = 0.0
    for step in range(done + 1, steps + 1):
        rate = min(1, step / WARM_UP_STEPS, (STEADY_STEPS / step) ** 0.5) * min(1, (steps + 1 - step) / steps / DECAY_SHARE)
        cost = loss()
        net.zero_grad()
        torch.autograd.backward(cost)
        if torch.nn.utils.clip_grad_norm_(net.parameters(), 2, foreach=True).isfinite():
            adam.param_groups[0]["lr"] = ADAM_RATE * rate
            adam.step()
            _muon_step(matrices, momenta, MUON_RATE * rate)
        total += cost.item()
        if step % REPORT_STEPS == 0 or step == steps:
            partial = checkpoint.with_suffix(".partial")
            torch.save({"net": net.state_dict(), "adam": adam.state_dict(), "momenta": momenta, "step": step}, partial)
            partial.replace(checkpoint)
            with torch.no_grad():
                scores = score() if step % (12 * REPORT_STEPS) == 0 or step == steps else ""
            print(f"step {step}, {time.process_time():.0f} s: {-total / REPORT_STEPS:+.2f} dB {scores}", flush=True)
            total = 0


def export(net: UNet, path: Path) -> None:
    """Half precision halves the file, and costs under a hundredth of a decibel."""
    path.parent.mkdir(parents=True, exist_ok=True)
    save_file({name: values.half().contiguous() for name, values in net.state_dict().items()}, path)


@torch.no_grad()
def _muon_step(matrices: list[torch.nn.Parameter], momenta: list[Tensor], rate: float) -> None:
    """Jordan and others' Muon: Newton-Schulz iterations even out the singular values of each layer's step."""
    for weights, momentum in zip(matrices, momenta, strict=True):
        assert weights.grad is not None
        momentum.lerp_(weights.grad, 0.05)
        step = weights.grad.lerp(momentum, 0.95).reshape(len(weights), -1)
        step = step / (step.norm() + 1e-9)
        for _ in range(5):
            gram = step @ step.T
            step = torch.addmm(step, torch.addmm(gram, gram, gram, beta=-4.775, alpha=2.0315), step, beta=3.4445)
        weights.mul_(1 - 0.02 * rate).sub_(step.reshape(weights.shape), alpha=rate)
