"""Saves a small input with PyTorch's answer to it, to which a test holds the Java code."""

from pathlib import Path

import torch
from safetensors.torch import save_file
from torch.nn import functional as F

from . import photo, video
from .unet import UNet

HEIGHT, WIDTH = 32, 48
SIGMA = (6.0, 3.0, 4.0)
VARIANCE = 0.3


@torch.no_grad()
def save(name: str, net: UNet, path: Path) -> None:
    """`pictures` are the shrunk one and then its alternatives. For video, colour fills a corner of its planes."""
    torch.manual_seed(0)
    net.half().float()  # As the weights are exported.
    count = 2 if name == "photo" else 3 + video.DESIGNS[name].neighbours
    scene = F.interpolate(60 + 130 * torch.rand(1, 3, 3, 5), (HEIGHT, WIDTH), mode="nearest")
    deviations = torch.tensor([1, 6, 3, 1, 1][:count]).view(-1, 1, 1, 1)
    pictures = (scene + deviations * torch.randn(count, 3, HEIGHT, WIDTH)).half().float()
    sigma = torch.tensor([SIGMA])
    if name == "photo":
        result = photo.refine(net, pictures[1:], pictures[:1], sigma[:, 0])[0]
    else:
        kinds = [pictures[:, None, :1], pictures[:, None, 1:, : HEIGHT // 2, : WIDTH // 2]]
        luma, colour = video.refine(video.DESIGNS[name], net, kinds, sigma, torch.full((1, HEIGHT // 4, WIDTH // 4), VARIANCE))
        result = torch.cat([luma[0], F.pad(colour[0], (0, WIDTH // 2, 0, HEIGHT // 2))])
    path.parent.mkdir(parents=True, exist_ok=True)
    save_file({"pictures": pictures.half(), "result": result.contiguous()}, path)
