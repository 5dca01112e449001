"""Rows that each name a parent."""

from collections.abc import Iterator, Sequence


def loops(parents: Sequence[int]) -> Iterator[list[int]]:
    """The rows of each loop of parents. A row with no parent has −1."""
    reached_from: dict[int, int] = {}
    for start in range(len(parents)):
        row, path = start, []
        while row >= 0 and row not in reached_from:
            reached_from[row] = start
            path.append(row)
            row = parents[row]
        if reached_from.get(row) == start:
            yield path[path.index(row) :]
