"""The recurrent networks for video. Their Java twins are GuidedNetwork and VideoRefiner.

A network draws no picture. For each cell of 4x4 samples it sets the gates of a small filter, which moves `temporal`'s
result towards its alternatives and then smooths it along edges. Pictures are (clip, plane, row, column), and come in
two kinds: luma, and the two planes of colour at half size, which enter and leave the network one level down.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import torch
from torch import Tensor
from torch.nn import functional as F

from .unet import Tier, UNet

# A gate grows with its signal, so without a limit an error that is fed back could square itself in every frame.
LIMIT = 16
DIRECTIONS = ((0, 1), (1, 0), (1, 1), (1, -1))
CELL = 4
FLOW_FLOOR = 4
_CONTEXT = 4
_KNEE = 1 / 256


@dataclass(frozen=True)
class Design:
    preset: str
    neighbours: int
    """The last result, and perhaps the next frame."""
    spacings: tuple[tuple[int, ...], tuple[int, ...]]
    """How far apart the samples of each smoothing pass lie, in luma and in colour."""
    tiers: tuple[Tier, ...]

    @property
    def features(self) -> int:
        """Of each kind."""
        return 8 + 13 * self.neighbours

    def first_gates(self, kind: int) -> list[float]:
        """A weight's widths start off zero, where they have no slope."""
        mixing = [0.0] * 3 + [0, 0, 0.7, 0.5] * self.neighbours
        return mixing + ([1.4, 1] + [0.0] * len(DIRECTIONS)) * len(self.spacings[kind])

    def network(self) -> UNet:
        gates = [self.first_gates(kind) for kind in (0, 1)]
        net = UNet([(_CONTEXT + self.features, len(gates[0])), (self.features, len(gates[1]))], 1, self.tiers)
        for head, values in zip(net.heads, gates, strict=True):
            head.bias.data = torch.tensor(values)
        return net


DESIGNS = {
    "small": Design("balanced", 1, ((3, 2, 1, 1), (3, 2, 1)), (Tier(16, (3,), (3, 1)), Tier(24, (3, 1), (3,)), Tier(24, (3,)))),
    "large": Design("best", 2, ((3, 2, 1, 1), (3, 2, 1)), (Tier(24, (3, 3), (3,)), Tier(32, (3,), (3, 3)), Tier(40, (3, 3)))),
}


def refine(design: Design, net: UNet, pictures: list[Tensor], sigma: Tensor, variance: Tensor) -> list[Tensor]:
    """Refines both kinds. Each of `pictures` stacks the shrunk picture, the noisy one, the average and the neighbours.

    `sigma` is each plane's noise, and `variance` the share of it that is left in each cell of luma's average.
    """
    units = [unit.view(-1, 1, 1, 1) for unit in units_of(sigma)]
    luma, colour = (_signals(kind, unit) for kind, unit in zip(pictures, units, strict=True))
    about = context(pictures[0][0, ..., 1::CELL, 1::CELL], variance, units)
    outputs = net([torch.cat(about + _features(luma), 1), torch.cat(_features(colour), 1)])

    shrunk, _, _, *neighbours = luma
    guides = [shrunk + torch.stack(neighbours).sum(0) / (1 + len(neighbours)), *neighbours]
    results = []
    for signals, cells, spacings, unit in zip((luma, colour), outputs, design.spacings, units, strict=True):
        gates = cells.repeat_interleave(CELL, 2).repeat_interleave(CELL, 3).split(1, 1)
        results.append(bounded(_filter(signals, guides, iter(gates), spacings), signals[0]) * unit / 2)
        guides = [F.avg_pool2d(guide, 2) for guide in guides]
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
    """Turns ratios into differences, much as a logarithm does. A quarter of a float's bits is about its fourth root."""
    root = (((mean.abs() + _KNEE).view(torch.int32) >> 2) + (3 * 127 << 21)).view(torch.float32)
    return torch.copysign(4 * root - 1, mean)


def _signals(pictures: Tensor, unit: Tensor) -> list[Tensor]:
    """The shrunk picture, and each alternative's difference from it, in units of half the noise."""
    return [pictures[0] * (2 / unit), *(((other - pictures[0]) * (2 / unit)).clamp(-LIMIT, LIMIT) for other in pictures[1:])]


def _features(signals: list[Tensor]) -> list[Tensor]:
    """Sizes and products, which tell noise from picture, and which rectifiers are slow to learn by themselves.

    Those that read the samples around take only half of a cell, as a chessboard's dark squares do.
    """
    shrunk, noisy, average, *neighbours = signals
    half = 2 * ((torch.arange(shrunk.shape[2])[:, None] + torch.arange(shrunk.shape[3])) % 2 == 0)
    sizes, products = [], []
    for ahead, behind in _around(shrunk, 1):
        sizes += [half * (ahead - behind) / 4, half * ((ahead + behind) / 2 - shrunk)]
    bend = half * (_blur(shrunk) - shrunk)
    for other, neighbour in zip([average, *neighbours], neighbours, strict=False):
        sizes += [noisy, other, neighbour, noisy - other, noisy - neighbour, other - neighbour]
        sizes += [half * _blur(signal) for signal in (noisy, neighbour, noisy - neighbour)]
        products += [noisy * neighbour, other * neighbour, bend * noisy, bend * neighbour]
    features = [squash(F.avg_pool2d(values.mean(1, True), CELL)) for values in (*map(torch.abs, sizes), *products)]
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
        for (down, across), (sample, _), (other, _) in zip(
            DIRECTIONS, _around(before, spacing), _around(guide, spacing), strict=True
        ):
            step = sample - before
            flow = next(gates) * step / (FLOW_FLOOR + (own * step) ** 2 + (guided * (other - guide)) ** 2)
            # What a sample gains, the one ahead of it loses.
            x = x + flow - F.pad(flow, (spacing * across, -spacing * across, spacing * down, -spacing * down))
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
