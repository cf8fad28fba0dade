"""Saves a small input with PyTorch's answer to it, to which a test holds the Java code."""

from pathlib import Path

import numpy as np
import torch
from safetensors.torch import save_file
from torch import Tensor
from torch.nn import functional as F

from . import cells, photo, video
from .unet import UNet

HEIGHT, WIDTH = 32, 48
SIGMA = (6.0, 3.0, 4.0)
VARIANCE = 0.3


@torch.no_grad()
def save(name: str, net: UNet, path: Path) -> None:
    """`pictures` are the shrunk one and then its alternatives. For video, colour fills a corner of its planes."""
    torch.manual_seed(0)
    net.half().float()  # As the weights are exported.
    count = 2 if name == "photo" else 1 + video.DESIGNS[name].alternatives
    scene = F.interpolate(60 + 130 * torch.rand(1, 3, 3, 5), (HEIGHT, WIDTH), mode="nearest")
    deviations = torch.tensor([1, 6, 3, 1, 1][:count]).view(-1, 1, 1, 1)
    pictures = (scene + deviations * torch.randn(count, 3, HEIGHT, WIDTH)).half().float()
    sigma = torch.tensor([SIGMA])
    if name == "photo":
        result = photo.refine(net, pictures[1:], pictures[:1], sigma[:, 0])[0]
    else:
        packed = torch.stack([_to_cells(picture) for picture in pictures])[:, None]
        refined = video.refine(net, packed[0], packed[1:], sigma, torch.full(packed.shape[1:4], VARIANCE))
        result = torch.zeros(3, HEIGHT, WIDTH)
        for plane, layout in zip(result, cells.PLANES, strict=True):
            samples = torch.from_numpy(cells.take(refined[0].numpy(), *layout))
            plane[: samples.shape[0], : samples.shape[1]] = samples
    path.parent.mkdir(parents=True, exist_ok=True)
    save_file({"pictures": pictures.half(), "result": result.contiguous()}, path)


def _to_cells(picture: Tensor) -> Tensor:
    packed = np.empty((HEIGHT // 4, WIDTH // 4, cells.CHANNELS), np.float32)
    for plane, layout in zip(picture.numpy(), cells.PLANES, strict=True):
        cells.put(plane, packed, *layout)
    return torch.from_numpy(packed)
