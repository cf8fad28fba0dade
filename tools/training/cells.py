"""The layout that the video networks see: each 4x4 cell of 4:2:0 video as 16 + 4 + 4 channels."""

import numba
import numpy as np

from .footage import Array

CHANNELS = 24
# For each plane: its first channel, and the side of its square in a cell.
PLANES = ((0, 4), (16, 2), (20, 2))


@numba.njit(cache=True)
def put(plane: Array, cells: Array, first: int, side: int) -> None:
    for row in range(cells.shape[0]):
        for y in range(side):
            for x in range(side):
                source, target = plane[row * side + y, x::side], cells[row, :, first + y * side + x]
                for column in range(len(target)):
                    target[column] = source[column]


@numba.njit(cache=True)
def take(cells: Array, first: int, side: int) -> Array:
    plane = np.empty((cells.shape[0] * side, cells.shape[1] * side), np.float32)
    for row in range(cells.shape[0]):
        for y in range(side):
            for x in range(side):
                source, target = cells[row, :, first + y * side + x], plane[row * side + y, x::side]
                for column in range(len(source)):
                    target[column] = source[column]
    return plane
