"""video.refine again, in compiled loops with derivatives by hand, which train four times faster than PyTorch's own.

Here the clips of a batch are the last axis, so that rows are long: a plane is (row, column, clip).
"""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import combinations

import numba
import numpy as np
import torch
from torch import Tensor

from . import video
from .footage import Array
from .unet import UNet

_RIM = 4
_ONE, _TWO, _FLOW_FLOOR = np.float32(1), np.float32(2), np.float32(video.FLOW_FLOOR)


class _Plane:
    """Samples with a rim. A moved view of them is whole rows, rim and all, so that it is contiguous."""

    def __init__(self, shape: tuple[int, ...]) -> None:
        self.shape = height, width, clips = shape
        self.padded: Array = np.zeros((height + 2 * _RIM + 2, width + 2 * _RIM, clips), np.float32)
        self.inner = self.padded[_RIM + 1 : -_RIM - 1, _RIM:-_RIM]
        self.rows = self.moved(0, 0)

    @staticmethod
    def of(samples: Array) -> "_Plane":
        plane = _Plane(samples.shape)
        plane.inner[:] = samples
        return plane.with_edges_repeated()

    def moved(self, down: int, across: int) -> Array:
        _, width, clips = self.padded.shape
        start = ((_RIM + 1 + down) * width + across) * clips
        return self.padded.ravel()[start : start + self.shape[0] * width * clips].reshape(self.shape[0], -1)

    def with_edges_repeated(self) -> "_Plane":
        all_ = self.padded
        all_[:, :_RIM], all_[:, -_RIM:] = all_[:, _RIM, None], all_[:, -_RIM - 1, None]
        all_[: _RIM + 1], all_[-_RIM - 1 :] = all_[_RIM + 1], all_[-_RIM - 2]
        return self

    def with_edges_gathered(self) -> "_Plane":
        """The adjoint of repeating them."""
        for all_, rim in ((self.padded, _RIM + 1), (self.padded.swapaxes(0, 1), _RIM)):
            all_[rim] += all_[:rim].sum(0)
            all_[-rim - 1] += all_[-rim:].sum(0)
            all_[:rim] = all_[-rim:] = 0
        return self

    def copy(self) -> "_Plane":
        plane = _Plane(self.shape)
        plane.padded[:] = self.padded
        return plane

    def blurred(self) -> Array:
        return np.asarray((self.moved(0, 1) + self.moved(0, -1) + self.moved(1, 0) + self.moved(-1, 0)) / np.float32(4))


class _Signals:
    """Of one plane: the shrunk picture and the alternatives' differences, and each of them blurred."""

    def __init__(self, pictures: Array, unit: Array) -> None:
        scale = np.tile(2 / unit, (pictures.shape[2], 1))
        others = [np.clip((other - pictures[0]) * scale, -video.LIMIT, video.LIMIT) for other in pictures[1:]]
        self.planes = [_Plane.of(samples) for samples in (pictures[0] * scale, *others)]
        self.rows = [plane.rows for plane in self.planes]
        self.blurred = [plane.rows if n == 2 else plane.blurred() for n, plane in enumerate(self.planes)]

    def add_features(self, sums: Array) -> None:
        shrunk, (_, noisy, *others), runs = self.planes[0], self.rows, iter(sums)
        every, half = _masks(shrunk.padded.shape)
        for down, across in video.DIRECTIONS:
            ahead, behind = shrunk.moved(down, across), shrunk.moved(-down, -across)
            _add_size(ahead, 0.25, behind, -0.25, shrunk.rows, 0.0, half, next(runs))
            _add_size(ahead, 0.5, behind, 0.5, shrunk.rows, -1.0, half, next(runs))
        bend, products = (self.blurred[0] - shrunk.rows) * np.tile(half, (len(noisy) // 2, 1)), []
        for other, neighbour, blurred in zip(others, others[1:], self.blurred[3:], strict=False):
            for signals, mask in (((noisy, other, neighbour), every), ((self.blurred[1], blurred), half)):
                for signal in signals:
                    _add_size(signal, 1.0, signal, 0.0, signal, 0.0, mask, next(runs))
                for first, second in combinations(signals, 2):
                    _add_size(first, 1.0, second, -1.0, first, 0.0, mask, next(runs))
            products += [(noisy, neighbour), (other, neighbour), (bend, noisy), (bend, neighbour)]
        for first, second in products:
            _add_product(first, second, next(runs))


@cache
def _masks(shape: tuple[int, ...]) -> tuple[Array, Array]:
    """Weights for even and odd rows that take every sample, and that take a chessboard's dark squares."""
    y, x, _ = np.indices((2, *shape[1:])).reshape(3, 2, -1)
    return np.ones(x.shape, np.float32), np.float32(2) * ((x + y) % 2 == 0)


def refine(design: video.Design, net: UNet, pictures: list[Array], sigma: Tensor, variance: Tensor) -> list[Tensor]:
    """As video.refine, but that each kind of `pictures` is (picture, plane, row, column, clip), and so are the results."""
    units = video.units_of(sigma)
    kinds = [
        [_Signals(kind[:, p], unit.numpy()) for p in range(kind.shape[1])] for kind, unit in zip(pictures, units, strict=True)
    ]
    level = torch.from_numpy(pictures[0][0, :, 1::4, 1::4]).permute(3, 0, 1, 2)
    luma, colour = (_features(design, kind) for kind in kinds)
    luma = torch.cat([torch.cat(video.context(level, variance, units), 1).permute(0, 2, 3, 1), luma], 3)
    outputs = net([features.permute(0, 3, 1, 2) for features in (luma, colour)])

    shrunk, _, _, *neighbours = (plane.inner for plane in kinds[0][0].planes)
    guide = shrunk + sum(neighbours) / np.float32(1 + len(neighbours))
    halved = [_Plane.of((s[::2, ::2] + s[::2, 1::2] + s[1::2, ::2] + s[1::2, 1::2]) / 4) for s in (guide, *neighbours)]
    guides = [(_Plane.of(guide), kinds[0][0].rows[3:]), (halved[0], [plane.rows for plane in halved[1:]])]
    results = []
    for k, gates in enumerate(outputs):
        filtered: Tensor = _Filter.apply(gates.permute(0, 2, 3, 1), kinds[k], *guides[k], design.spacings[k])  # type: ignore[no-untyped-call]
        given = torch.from_numpy(np.stack([signals.planes[0].inner for signals in kinds[k]]))
        results.append(video.bounded(filtered, given) * (units[k] / 2))
    return results


def _features(design: video.Design, planes: list[_Signals]) -> Tensor:
    height, width, clips = planes[0].planes[0].shape
    side = video.CELL
    sums = np.zeros((design.features, height // side, (width + 2 * _RIM) * clips), np.float32)
    for plane in planes:
        plane.add_features(sums)
    columns = torch.from_numpy(sums).view(*sums.shape[:2], -1, side, clips)[:, :, 1:-1].unbind(3)
    features = video.squash(sum(columns[1:], columns[0]) / (side * side * len(planes)))
    features[: -4 * design.neighbours] -= 2
    return features.permute(3, 1, 2, 0)


class _Context(torch.autograd.function.FunctionCtx):
    shape: torch.Size
    gradients: Array
    tapes: list[list[Callable[[_Plane], _Plane]]]


class _Filter(torch.autograd.Function):
    """Each step of the filter leaves its own adjoint on a tape."""

    @staticmethod
    def forward(
        context: _Context, gates: Tensor, planes: list[_Signals], guide: _Plane, changes: list[Array], spacings: tuple[int, ...]
    ) -> Tensor:
        _, rows, columns, count = context.shape = gates.shape
        values = np.zeros((count, rows, guide.rows.shape[1]), np.float32)
        _spread(gates.detach().contiguous().numpy(), guide.shape[1] // columns, values)
        context.gradients, context.tapes, results = np.zeros_like(values), [], []
        for signals in planes:
            remaining = iter(zip(values, context.gradients, strict=True))
            x, adjoint = _mix(signals, changes, remaining)
            context.tapes.append([adjoint])
            for spacing in spacings:
                x, adjoint = _smooth(x.with_edges_repeated(), guide, spacing, remaining)
                context.tapes[-1].append(adjoint)
            results.append(x.inner)
        return torch.from_numpy(np.stack(results))

    @staticmethod
    def backward(context: _Context, errors: Tensor) -> tuple[Tensor | None, ...]:
        for samples, tape in zip(errors.numpy(), context.tapes, strict=True):
            error = _Plane(samples.shape)
            error.inner[:] = samples
            for adjoint in reversed(tape):
                error = adjoint(error)
        gathered = torch.empty(context.shape)
        _gather(context.gradients, errors.shape[2] // context.shape[2], gathered.numpy())
        return gathered, None, None, None, None


type _Gates = Iterator[tuple[Array, Array]]
"""Each gate, with the array that gathers its gradient."""


def _mix(signals: _Signals, changes: list[Array], gates: _Gates) -> tuple[_Plane, Callable[[_Plane], _Plane]]:
    x = signals.planes[0].copy()
    zero = np.zeros_like(x.rows)
    plain = [(signal, next(gates)) for signal in (signals.rows[1], signals.rows[2], signals.blurred[1])]
    adjoints = []
    for neighbour, change in zip(signals.rows[3:], changes, strict=True):
        plain.append((neighbour, next(gates)))
        values, gradients = zip(next(gates), next(gates), next(gates), strict=True)
        _pull(_ONE, zero, neighbour, zero, change, *values, x.rows)
        adjoints.append(partial(_pull_back, _ONE, zero, neighbour, zero, change, *values, *gradients))
    for signal, (gate, _) in plain:
        _add_gated(signal, gate, x.rows)

    def adjoint(error: _Plane) -> _Plane:
        for signal, (_, gradient) in plain:
            _add_product(signal, error.rows, gradient)
        for pull_back in adjoints:
            pull_back(error.rows, np.zeros_like(zero), np.zeros_like(zero))
        return error

    return x, adjoint


def _smooth(before: _Plane, guide: _Plane, spacing: int, gates: _Gates) -> tuple[_Plane, Callable[[_Plane], _Plane]]:
    x, own, guided = before.copy(), next(gates), next(gates)
    adjoints = []
    for down, across in video.DIRECTIONS:
        values, gradients = zip(next(gates), own, guided, strict=True)
        move = (spacing * down, spacing * across)
        samples = (_FLOW_FLOOR, before.rows, before.moved(*move), guide.rows, guide.moved(*move))
        flow = np.zeros_like(x.rows)
        _pull(*samples, *values, flow)
        x.rows += flow
        np.subtract(x.moved(*move), flow, x.moved(*move))
        adjoints.append((move, partial(_pull_back, *samples, *values, *gradients)))

    def adjoint(error: _Plane) -> _Plane:
        earlier, others = error.copy(), _Plane(error.shape)
        for move, pull_back in adjoints:
            pull_back(error.rows - error.moved(*move), earlier.rows, others.moved(*move))
        earlier.padded += others.padded
        return earlier.with_edges_gathered()

    return x, adjoint


@numba.njit(cache=True)
def _spread(cells: Array, side: int, gates: Array) -> None:
    """From (clip, row, column, gate) to rows of samples."""
    clips, rows, columns, count = cells.shape
    for row in range(rows):
        for gate in range(count):
            target = gates[gate, row, _RIM * clips :]
            for column in range(columns):
                for clip in range(clips):
                    value = cells[clip, row, column, gate]
                    for x in range(column * side, column * side + side):
                        target[np.uint64(x * clips + clip)] = value


@numba.njit(cache=True)
def _gather(gates: Array, side: int, cells: Array) -> None:
    clips, rows, columns, count = cells.shape
    for row in range(rows):
        for gate in range(count):
            source = gates[gate, row, _RIM * clips :]
            for column in range(columns):
                for clip in range(clips):
                    total = np.float32(0)
                    for x in range(column * side, column * side + side):
                        total += source[np.uint64(x * clips + clip)]
                    cells[clip, row, column, gate] = total


# In these loops, a gate or a sum has one row for each row of cells.


@numba.njit(fastmath=True, cache=True)
def _add_size(a: Array, of_a: float, b: Array, of_b: float, c: Array, of_c: float, mask: Array, sums: Array) -> None:
    u, v, w = np.float32(of_a), np.float32(of_b), np.float32(of_c)
    for y in range(len(a)):
        cell = y * len(sums) // len(a)
        for x in range(a.shape[1]):
            sums[cell, x] += mask[y & 1, x] * abs(u * a[y, x] + v * b[y, x] + w * c[y, x])


@numba.njit(fastmath=True, cache=True)
def _add_product(a: Array, b: Array, sums: Array) -> None:
    for y in range(len(a)):
        cell = y * len(sums) // len(a)
        for x in range(a.shape[1]):
            sums[cell, x] += a[y, x] * b[y, x]


@numba.njit(fastmath=True, cache=True)
def _add_gated(signal: Array, gate: Array, target: Array) -> None:
    for y in range(len(signal)):
        cell = y * len(gate) // len(signal)
        for x in range(signal.shape[1]):
            target[y, x] += gate[cell, x] * signal[y, x]


@numba.njit(fastmath=True, error_model="numpy", cache=True)
def _pull(
    floor: np.float32,
    here: Array,
    there: Array,
    guide_here: Array,
    guide_there: Array,
    gate: Array,
    own: Array,
    guided: Array,
    target: Array,
) -> None:
    for y in range(len(here)):
        cell = y * len(gate) // len(here)
        for x in range(here.shape[1]):
            step = there[y, x] - here[y, x]
            a, b = own[cell, x] * step, guided[cell, x] * (guide_there[y, x] - guide_here[y, x])
            target[y, x] += gate[cell, x] * step / (floor + a * a + b * b)


@numba.njit(fastmath=True, error_model="numpy", cache=True)
def _pull_back(
    floor: np.float32, here: Array, there: Array, guide_here: Array, guide_there: Array, gate: Array, own: Array, guided: Array,
    to_gate: Array, to_own: Array, to_guided: Array, error: Array, to_here: Array, to_there: Array,
) -> None:  # fmt: skip
    for y in range(len(here)):
        cell = y * len(gate) // len(here)
        for x in range(here.shape[1]):
            step, edge = there[y, x] - here[y, x], guide_there[y, x] - guide_here[y, x]
            a, b = own[cell, x] * step, guided[cell, x] * edge
            weight = _ONE / (floor + a * a + b * b)
            passed = error[y, x] * weight
            slope = _TWO * passed * gate[cell, x] * weight
            to_step = passed * gate[cell, x] - slope * a * a
            to_gate[cell, x] += passed * step
            to_own[cell, x] -= slope * step * a * step
            to_guided[cell, x] -= slope * step * b * edge
            to_here[y, x] -= to_step
            to_there[y, x] += to_step
