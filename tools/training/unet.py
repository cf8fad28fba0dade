"""The U-Net that all three networks are made of. Its Java twin is dev.quell.network.UNet."""

from collections.abc import Sequence

import torch
from torch import Tensor, nn
from torch.nn import functional as F

# For each level: its channels, the side of its kernels, and its layers before and after the visit below.
Shape = Sequence[tuple[int, int, int, int]]


class Level(nn.Module):
    """Residual layers at one size, before and after a visit to the levels at half that size and below."""

    def __init__(self, shape: Shape) -> None:
        super().__init__()
        width, side, before, after = shape[0]
        self.before = nn.ModuleList(nn.Conv2d(width, width, side, padding=side // 2) for _ in range(before))
        self.after = nn.ModuleList(nn.Conv2d(width, width, side, padding=side // 2) for _ in range(after))
        self.below = Level(shape[1:]) if shape[1:] else None
        if self.below:
            self.down = nn.Conv2d(width, shape[1][0], 2, stride=2)
            self.up = nn.ConvTranspose2d(shape[1][0], width, 2, stride=2)

    def forward(self, x: Tensor) -> Tensor:
        for layer in self.before:
            x = x + F.relu(layer(x), inplace=True)
        if self.below:
            x = x + F.relu(self.up(self.below(self.down(x))), inplace=True)
        for layer in self.after:
            x = x + F.relu(layer(x), inplace=True)
        return x


class UNet(nn.Module):
    def __init__(self, inputs: int, outputs: int, stem: int, shape: Shape) -> None:
        """`stem` is the size of the first and last layers' kernels."""
        super().__init__()
        self.stem = nn.Conv2d(inputs, shape[0][0], stem, padding=stem // 2)
        self.body = Level(shape)
        self.head = nn.Conv2d(shape[0][0], outputs, stem, padding=stem // 2)
        # The outputs are corrections, so a new network changes nothing.
        for values in self.head.parameters():
            nn.init.zeros_(values)

    def forward(self, x: Tensor) -> Tensor:
        result: Tensor = self.head(self.body(self.stem(x.contiguous(memory_format=torch.channels_last))))
        return result
