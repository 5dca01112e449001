"""Two ways to the chance that a sum of whole weights, each present with its own chance, stays below a limit.

Both take a row a part: the chance that its weight is absent. Weights come greatest first.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from gammalife.maths.arrays import Floats, Ints

_CACHED_CELLS = 32_768
_MOST_NODES = 400_000


class SumGrid:
    """A state for every whole sum below the limit: best for many parts with few decimals."""

    def __init__(self, weights: Ints, limit: int) -> None:
        self._weights: list[int] = weights.tolist()
        self._limit = min(limit, sum(self._weights) + 1)

    def probabilities(self, survivals: Floats) -> Floats:
        width = max(1, _CACHED_CELLS // self._limit)
        # Rows of a few times would make numpy's inner loops too short to be quick.
        width = width if width >= 32 else 1
        starts = range(0, survivals.shape[1], width)
        return np.concatenate([self._batch(survivals[:, start : start + width]) for start in starts])

    def _batch(self, survivals: Floats) -> Floats:
        single = survivals.shape[1] == 1
        mass = np.zeros(self._limit if single else (self._limit, survivals.shape[1]))
        mass[0], reach = 1, 1
        rows = survivals[::-1, 0].tolist() if single else survivals[::-1]
        for weight, survival in zip(reversed(self._weights), rows, strict=True):
            reach = min(self._limit, reach + weight)
            _add_part(mass[:reach], weight, survival)
        return np.atleast_1d(mass.sum(axis=0))

    def slopes(self, survivals: Floats) -> tuple[float, Floats]:
        """The probability and its derivative by each survival. Checkpoints keep memory to √n states."""
        count, chances = len(self._weights), survivals.tolist()
        stride = max(1, math.isqrt(count))
        mass = np.zeros(self._limit)
        mass[0] = 1
        checkpoints = {}
        for part in range(count):
            if part % stride == 0:
                checkpoints[part] = mass.copy()
            _add_part(mass, self._weights[part], chances[part])
        # stands[r]: the chance that the later parts fit into a room of r.
        stands, slopes = np.ones(self._limit), np.zeros(count)
        for start in reversed(checkpoints):
            block, masses = range(start, min(count, start + stride)), [checkpoints[start]]
            for part in block[:-1]:
                masses.append(masses[-1].copy())
                _add_part(masses[-1], self._weights[part], chances[part])
            for part in reversed(block):
                weight, before = self._weights[part], masses.pop()
                change = stands.copy()
                change[weight:] -= stands[: max(0, self._limit - weight)]
                slopes[part] = np.einsum("i,i", before, change[::-1])
                stands -= (1 - chances[part]) * change
        return float(mass.sum()), slopes


def _add_part(mass: Floats, weight: int, survival: float | Floats) -> None:
    moved = mass[: max(0, len(mass) - weight)] * (1 - survival)
    mass *= survival
    mass[weight:] += moved


@dataclass(frozen=True)
class SumDiagram:
    """A state for every sum that can occur and can matter: best for few parts with many decimals.

    Each level gives, for each of its states, the next level's state if the part survives and if it fails.
    The index past a level's last state means that the limit is reached.
    """

    levels: list[tuple[Ints, Ints]]
    nodes: int

    @classmethod
    def build(cls, weights: Ints, limit: int, most_nodes: int) -> SumDiagram | None:
        """None where the diagram would grow past `most_nodes`."""
        most_nodes = min(most_nodes, _MOST_NODES)
        later_sums = _later_sums(weights, limit, most_nodes)
        later_total = int(weights.sum())
        rooms, levels, nodes = np.array([limit - 1]), [], 0
        for part, weight in enumerate(weights.tolist()):
            later_total -= weight
            both = np.minimum(np.concatenate([rooms, rooms - weight]), later_total)
            alive = both >= 0
            if (sums := later_sums.get(part)) is not None:
                # Two rooms that admit the same later sums are one state.
                both = sums[np.searchsorted(sums, both, side="right") - 1]
            rooms = np.unique(both[alive])
            targets = np.where(alive, np.searchsorted(rooms, both), len(rooms))
            levels.append((targets[: len(both) // 2], targets[len(both) // 2 :]))
            nodes += len(rooms)
            if nodes > most_nodes:
                return None
        return cls(levels, nodes)

    def _standing(self, survivals: Floats) -> list[Floats]:
        """For each level, first to last, the chance to stand from each state."""
        chances = [np.array([1.0, 0.0])]
        for (kept, failed), survival in zip(reversed(self.levels), survivals[::-1].tolist(), strict=True):
            here = np.zeros(len(kept) + 1)
            here[:-1] = survival * chances[-1][kept] + (1 - survival) * chances[-1][failed]
            chances.append(here)
        return chances[::-1]

    def probabilities(self, survivals: Floats) -> Floats:
        return np.array([self._standing(column)[0][0] for column in survivals.T])

    def slopes(self, survivals: Floats) -> tuple[float, Floats]:
        chances, mass, slopes = self._standing(survivals), np.ones(1), []
        for (kept, failed), survival, later in zip(self.levels, survivals.tolist(), chances[1:], strict=True):
            slopes.append(mass @ (later[kept] - later[failed]))
            arrived = survival * np.bincount(kept, mass, len(later)) + (1 - survival) * np.bincount(
                failed, mass, len(later)
            )
            mass = arrived[:-1]
        return float(chances[0][0]), np.array(slopes)


def _later_sums(weights: Ints, limit: int, most: int) -> dict[int, Ints]:
    """For the last parts, every sum below the limit that the parts after each can make."""
    sums: Ints = np.zeros(1, dtype=np.int64)
    found = {}
    for part in reversed(range(len(weights))):
        found[part] = sums
        most -= len(sums)
        if most < 0:
            break
        more = sums + weights[part]
        sums = np.union1d(sums, more[more < limit])
    return found
