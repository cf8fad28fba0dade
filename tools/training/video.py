"""The recurrent networks for video. Their Java twins are GuidedNetwork and VideoRefiner.

A network draws no picture. For each cell of 4x4 samples it sets the gates of a small filter, which moves `temporal`'s
result towards its alternatives and then smooths it along edges. Pictures are (clip, plane, row, column), and come in
two kinds: luma, and the two planes of colour at half size.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import torch
from torch import Tensor
from torch.nn import functional as F

from .unet import Shape, UNet

# A gate grows with its signal, so without a limit an error that is fed back could square itself in every frame.
LIMIT = 16
DIRECTIONS = ((0, 1), (1, 0), (1, 1), (1, -1))
CELL_SIDES = (4, 2)
_CONTEXT = 4


@dataclass(frozen=True)
class Design:
    preset: str
    neighbours: int
    """The last result, and perhaps the next frame."""
    spacings: tuple[tuple[int, ...], tuple[int, ...]]
    """How far apart the samples of each smoothing pass lie, in luma and in colour."""
    shape: Shape

    @property
    def features(self) -> int:
        """Of each kind."""
        return 8 + 13 * self.neighbours

    def gate_scales(self, kind: int) -> tuple[Tensor, Tensor]:
        """Factors and offsets that turn outputs into gates. A weight's widths start off zero, where they have no slope."""
        widths = [(1, 0.7), (1, 0.5)]
        pairs = [(0.5, 0)] * 3 + [(0.5, 0), (1, 0), *widths] * self.neighbours
        pairs += (widths + [(0.25, 0)] * len(DIRECTIONS)) * len(self.spacings[kind])
        scales, offsets = torch.tensor(pairs).T
        return scales, offsets

    def gates(self) -> list[int]:
        return [3 + 4 * self.neighbours + 6 * len(passes) for passes in self.spacings]

    def network(self) -> UNet:
        return UNet(_CONTEXT + 2 * self.features, sum(self.gates()), 1, self.shape)


DESIGNS = {
    "small": Design("balanced", 1, ((2, 1), (4, 2, 1)), ((16, 1, 1, 1), (20, 3, 1, 0), (24, 3, 1, 0))),
    "large": Design("best", 2, ((3, 2, 1, 1), (4, 2, 1)), ((32, 3, 1, 1), (40, 3, 1, 1), (48, 3, 1, 0))),
}


def refine(design: Design, net: UNet, pictures: list[Tensor], sigma: Tensor, variance: Tensor) -> list[Tensor]:
    """Refines both kinds. Each of `pictures` stacks the shrunk picture, the noisy one, the average and the neighbours.

    `sigma` is each plane's noise, and `variance` the share of it that is left in each cell of luma's average.
    """
    units = [unit.view(-1, 1, 1, 1) for unit in units_of(sigma)]
    signals = [_signals(kind, unit) for kind, unit in zip(pictures, units, strict=True)]
    features = [feature for kind, side in zip(signals, CELL_SIDES, strict=True) for feature in _features(kind, side)]
    outputs = net(torch.cat(context(pictures[0][0, ..., 1::4, 1::4], variance, units) + features, 1))

    shrunk, _, _, *neighbours = signals[0]
    guide = shrunk + torch.stack(neighbours).sum(0) / (1 + len(neighbours))
    guides = [[guide, *map(_blur, neighbours)], [F.avg_pool2d(signal, 2) for signal in (guide, *neighbours)]]
    results = []
    for k, cells in enumerate(outputs.permute(0, 2, 3, 1).split(design.gates(), 3)):
        scales, offsets = design.gate_scales(k)
        gates = (
            (cells * scales + offsets).permute(3, 0, 1, 2).repeat_interleave(CELL_SIDES[k], 2).repeat_interleave(CELL_SIDES[k], 3)
        )
        filtered = _filter(signals[k], guides[k], iter(gates[:, :, None]), design.spacings[k])
        results.append(bounded(filtered, signals[k][0]) * units[k] / 2)
    return results


def bounded(filtered: Tensor, shrunk: Tensor) -> Tensor:
    """A sample moves by at most four units of noise, so what stands far above that stays."""
    return shrunk + (filtered - shrunk).clamp(-8, 8)


def units_of(sigma: Tensor) -> list[Tensor]:
    return [sigma[:, 0] + 1, sigma[:, 1:].mean(1) + 1]


def context(level: Tensor, variance: Tensor, units: list[Tensor]) -> list[Tensor]:
    """The features that are no differences: brightness, the noise that is left, and the noise that came."""
    return [
        level / 64 - 2,
        2 * variance[:, None].sqrt() - 1,
        *((u.log() - 1.5).view(-1, 1, 1, 1).expand_as(level) for u in units),
    ]


def squash(mean: Tensor) -> Tensor:
    """About the fourth root, which turns ratios into differences much as a logarithm does."""
    root = (mean.abs() + 0.02).sqrt()
    return 3 * mean / (root * root.sqrt())


def _signals(pictures: Tensor, unit: Tensor) -> list[Tensor]:
    """The shrunk picture, and each alternative's difference from it, in units of half the noise."""
    return [pictures[0] * (2 / unit), *(((other - pictures[0]) * (2 / unit)).clamp(-LIMIT, LIMIT) for other in pictures[1:])]


def _features(signals: list[Tensor], side: int) -> list[Tensor]:
    """Sizes and products, which tell noise from picture, and which rectifiers are slow to learn by themselves."""
    shrunk, noisy, average, *neighbours = signals
    sizes, products = [], []
    for ahead, behind in _around(shrunk, 1):
        sizes += [(ahead - behind) / 4, (ahead + behind) / 2 - shrunk]
    bend = _blur(shrunk) - shrunk
    for other, neighbour in zip([average, *neighbours], neighbours, strict=False):
        sizes += [noisy, other, neighbour, noisy - other, noisy - neighbour, other - neighbour]
        sizes += [_blur(noisy), _blur(neighbour), _blur(noisy) - _blur(neighbour)]
        products += [noisy * neighbour, other * neighbour, bend * noisy, bend * neighbour]
    features = [squash(F.avg_pool2d(values.mean(1, True), side)) for values in (*map(torch.abs, sizes), *products)]
    return [size - 2 for size in features[: len(sizes)]] + features[len(sizes) :]


def _filter(signals: list[Tensor], guides: list[Tensor], gates: Iterator[Tensor], spacings: tuple[int, ...]) -> Tensor:
    """`guides` come from luma: the picture, whose edges stop the smoothing, and then its change to each neighbour."""
    (shrunk, noisy, average, *neighbours), (guide, *changes) = signals, guides
    x = shrunk + next(gates) * noisy + next(gates) * average + next(gates) * _blur(noisy)
    for neighbour, change in zip(neighbours, changes, strict=True):
        plain, robust, own, guided = next(gates), next(gates), next(gates), next(gates)
        x = x + neighbour * (plain + robust / (1 + (own * neighbour) ** 2 + (guided * change) ** 2))
    for spacing in spacings:
        own, guided, before = next(gates), next(gates), x
        for samples, others in zip(_around(before, spacing), _around(guide, spacing), strict=True):
            gate = next(gates)
            for sample, other in zip(samples, others, strict=True):
                step = sample - before
                x = x + gate * step / (1 + (own * step) ** 2 + (guided * (other - guide)) ** 2)
    return x


def _around(picture: Tensor, spacing: int) -> list[tuple[Tensor, Tensor]]:
    """For each direction, the samples that lie so far ahead and behind. The picture's edge is repeated."""
    height, width = picture.shape[2:]
    padded = F.pad(picture, (spacing,) * 4, mode="replicate")

    def moved(down: int, across: int) -> Tensor:
        return padded.narrow(2, spacing * (1 + down), height).narrow(3, spacing * (1 + across), width)

    return [(moved(down, across), moved(-down, -across)) for down, across in DIRECTIONS]


def _blur(picture: Tensor) -> Tensor:
    (right, left), (below, above), *_ = _around(picture, 1)
    return (right + left + below + above) / 4
