"""The recurrent networks for video. Their Java twins are CellNetwork and VideoRefiner.

Pictures are (clip, row, column, channel) in the layout of cells.py. Besides `temporal`'s shrunk result, a network has
some alternatives to it: the noisy frame, the unshrunk average, its own last result and perhaps the next frame.
"""

from dataclasses import dataclass

import torch
from torch import Tensor
from torch.nn import functional as F

from .unet import UNet


def _groups(owners: list[int]) -> tuple[Tensor, Tensor]:
    """Matrices that give each group's mean, and that repeat a group's value to its channels."""
    members = F.one_hot(torch.tensor(owners)).float()
    return members / members.sum(0), members.T


KIND_MEANS, _KIND_REPEAT = _groups([0] * 16 + [1] * 8)
_PLANE_MEANS, _PLANE_REPEAT = _groups([0] * 16 + [1] * 4 + [2] * 4)
_HALVE, _DOUBLE = _groups([0, 0, 1, 1, 0, 0, 1, 1, 2, 2, 3, 3, 2, 2, 3, 3, *range(4, 12)])
# A gate grows with its signal, so without a limit an error that is fed back could square itself in every frame.
_LIMIT = 16
# The signals whose disagreement is measured. Signal 0 is the shrunk result's detail, and the alternatives follow.
_PAIRS = [(1, 2), (1, 3), (2, 3), (1, 4), (3, 4)]


@dataclass
class Design:
    """A large network sees the next frame, and luma at its full size as well as at half."""

    preset: str
    large: bool
    batch: int
    shape: list[tuple[int, int, int]]

    @property
    def alternatives(self) -> int:
        return 4 if self.large else 3

    def network(self) -> UNet:
        return UNet(170, 38, 1, self.shape) if self.large else UNet(72, 20, 1, self.shape)


DESIGNS = {
    "small": Design("balanced", False, 8, [(20, 0, 1), (24, 1, 0), (32, 1, 0)]),
    "large": Design("best", True, 6, [(40, 1, 1), (48, 1, 1), (64, 1, 0)]),
}


def refine(net: UNet, shrunk: Tensor, alternatives: Tensor, sigma: Tensor, variance: Tensor) -> Tensor:
    """`sigma` is each plane's noise, and `variance` the share of it that is left in each cell of luma's average."""
    large = len(alternatives) == 4
    units = torch.stack([sigma[:, 0], sigma[:, 1:].mean(1)], 1)[:, None, None] + 1
    unit = units @ _KIND_REPEAT
    means = shrunk @ _PLANE_MEANS
    signals = [(shrunk - means @ _PLANE_REPEAT) * (0.5 / unit), *(alternatives - shrunk).mul_(2 / unit)]
    signals = [signal.clamp_(-_LIMIT, _LIMIT) for signal in signals]

    padded = F.pad(means.permute(0, 3, 1, 2), (0, 1, 0, 1), mode="replicate").permute(0, 2, 3, 1)
    slopes = [(neighbour - means) * (0.25 / unit[..., [0, 16, 20]]) for neighbour in (padded[:, :-1, 1:], padded[:, 1:, :-1])]
    slopes = [slope.clamp_(-_LIMIT, _LIMIT) for slope in slopes]
    context = [means[..., :1] / 64 - 2, (units.log() - 1.5).expand(*variance.shape, 2), 2 * variance.sqrt()[..., None] - 1]
    # Rectifiers are slow to learn a signal's size, which is what tells noise from picture. So sizes are given.
    differences = [signals[a] - signals[b] for a, b in _PAIRS if b < len(signals)]
    sizes = torch.cat([signal.abs() @ KIND_MEANS for signal in signals + differences], -1).sqrt_() * 2 - 1
    fine = [signal[..., :16] for signal in signals if large]
    features = torch.cat([*slopes, *context, *(signal @ _HALVE for signal in signals), sizes, *fine], -1)

    out = net(features.permute(0, 3, 1, 2)).permute(0, 2, 3, 1)
    offsets, *gates, fine_offsets = out.split([12, *[2] * len(signals), 16 * large], -1)
    correction = offsets @ (2 * _DOUBLE)
    if large:
        correction = correction + F.pad(fine_offsets, (0, 8))
    for gate, signal in zip(gates, signals, strict=True):
        correction = torch.addcmul(correction, gate @ _KIND_REPEAT, signal)
    return torch.addcmul(shrunk, correction, unit / 4)
