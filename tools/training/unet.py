"""The U-Net that all three networks are made of. Its Java twin is dev.quell.network.UNet."""

from collections.abc import Sequence
from dataclasses import dataclass

import torch
from torch import Tensor, nn
from torch.nn import functional as F


@dataclass(frozen=True)
class Tier:
    """The shape of one level. Its layers are given by their taps on each channel: 1, 3 in a line, or all 9."""

    width: int
    before: tuple[int, ...]
    after: tuple[int, ...] = ()


class Layer(nn.Conv2d):
    """With three taps, each channel is read along one of four directions. Quell skips the weights that stay zero."""

    def __init__(self, width: int, taps: int) -> None:
        super().__init__(width, width, 1 if taps == 1 else 3, padding=int(taps > 1))
        if taps == 3:
            across = torch.tensor([[0.0, 0, 0], [1, 1, 1], [0, 0, 0]])
            lines = [across, across.T, torch.eye(3), torch.eye(3).flip(0)]
            mask = torch.stack([lines[channel % 4] for channel in range(width)])
            self.weight.data *= 3**0.5 * mask
            self.weight.register_hook(lambda gradient: gradient * mask)  # type: ignore[no-untyped-call]

    def forward(self, x: Tensor) -> Tensor:
        return x + F.relu(super().forward(x), inplace=True)


class Level(nn.Module):
    """Residual layers at one size, before and after a visit to the levels at half that size and below."""

    def __init__(self, tiers: Sequence[Tier]) -> None:
        super().__init__()
        width = tiers[0].width
        self.before = nn.Sequential(*(Layer(width, taps) for taps in tiers[0].before))
        self.after = nn.Sequential(*(Layer(width, taps) for taps in tiers[0].after))
        self.below = Level(tiers[1:]) if tiers[1:] else None
        if self.below:
            self.down = nn.Conv2d(width, tiers[1].width, 2, stride=2)
            self.up = nn.ConvTranspose2d(tiers[1].width, width, 2, stride=2)

    def forward(self, x: Tensor, entering: list[Tensor]) -> list[Tensor]:
        """Gives its own result, and then each lower level's. `entering` is added on the way down, level by level."""
        x, lower = self.before(x), []
        if self.below:
            half = self.down(x)
            lower = self.below(half + entering[0] if entering else half, entering[1:])
            x = x + F.relu(self.up(lower[0]), inplace=True)
        return [self.after(x), *lower]


class UNet(nn.Module):
    def __init__(self, ports: Sequence[tuple[int, int]], side: int, tiers: Sequence[Tier]) -> None:
        """The first levels each have a port: so many inputs and outputs, through kernels of this side."""
        super().__init__()
        widths = [(*port, tier.width) for port, tier in zip(ports, tiers, strict=False)]
        self.stems = nn.ModuleList(nn.Conv2d(inputs, width, side, padding=side // 2) for inputs, _, width in widths)
        self.body = Level(tiers)
        self.heads = nn.ModuleList(nn.Conv2d(width, outputs, side, padding=side // 2) for _, outputs, width in widths)
        # The outputs are corrections, so a new network changes nothing.
        for values in self.heads.parameters():
            nn.init.zeros_(values)

    def forward(self, inputs: list[Tensor]) -> list[Tensor]:
        first, *others = (
            stem(x.contiguous(memory_format=torch.channels_last)) for stem, x in zip(self.stems, inputs, strict=True)
        )
        return [head(x) for head, x in zip(self.heads, self.body(first, others), strict=False)]
