"""Charts and drawings as data. `colour` is a place in the palette; None takes the next one."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias

BLUE, ORANGE, GREEN, PURPLE, RED, GREY = range(6)
# The width of the text on an A4 page, in millimetres.
PAGE_WIDTH = 170.0


@dataclass(frozen=True)
class Axis:
    """`label` is text or a term. `ticks` maps places to their labels; `share` shows fractions in per cent."""

    label: Any
    log: bool = False
    limits: tuple[float | None, float | None] = (None, None)
    ticks: Mapping[float, Any] | None = None
    share: bool = False


@dataclass(frozen=True)
class Line:
    """A NaN breaks the line, so one mark can hold many paths. A `step` holds each value up to the next point."""

    x: Any
    y: Any
    label: Any = None
    style: Literal["solid", "dashed", "step", "thin"] = "solid"
    colour: int | None = None


@dataclass(frozen=True)
class Points:
    x: Any
    y: Any
    label: Any = None
    marker: Literal["dot", "large", "tick", "cross"] = "dot"
    colour: int | None = None


@dataclass(frozen=True)
class Band:
    x: Any
    low: Any
    high: Any
    label: Any = None
    step: bool = False
    colour: int | None = None


@dataclass(frozen=True)
class Limit:
    """A line across the chart, at `x` or at `y`."""

    x: float | None = None
    y: float | None = None
    label: Any = None
    colour: int | None = RED


@dataclass(frozen=True)
class Histogram:
    edges: Any
    heights: Any
    label: Any = None
    colour: int | None = None


@dataclass(frozen=True)
class Spans:
    """Level bars from `start` to `end`, each at its `y`."""

    y: Any
    start: Any
    end: Any
    label: Any = None
    height: float = 0.6
    colour: int | None = None


Mark: TypeAlias = Line | Points | Band | Limit | Histogram | Spans


@dataclass(frozen=True)
class Chart:
    """Every point is drawn: thin a long series before it gets here. The height is in millimetres."""

    caption: Any
    x: Axis
    y: Axis
    marks: Sequence[Mark]
    height: float = 88


@dataclass(frozen=True)
class BarChart:
    """Level bars, first on top, stacked when there are several series. `remarks` replace the totals at their ends."""

    caption: Any
    axis: Axis
    names: Sequence[Any]
    series: Sequence[tuple[Any, Any]]
    remarks: Sequence[Any] | None = None


@dataclass(frozen=True)
class Box:
    """In millimetres from the top left. `text` wraps and is cut to fit; `detail` is one line under it."""

    x: float
    y: float
    width: float
    height: float
    text: Any = ""
    detail: Any = ""
    colour: int = BLUE
    dashed: bool = False
    filled: bool = True

    def moved(self, right: float, down: float) -> Box:
        return replace(self, x=self.x + right, y=self.y + down)


@dataclass(frozen=True)
class Wire:
    points: Sequence[tuple[float, float]]
    arrow: bool = False
    colour: int | None = None

    def moved(self, right: float, down: float) -> Wire:
        return replace(self, points=[(x + right, y + down) for x, y in self.points])


@dataclass(frozen=True)
class Label:
    """One line, centred on `y`, and cut at `width` millimetres."""

    x: float
    y: float
    text: Any
    align: Literal["left", "center", "right"] = "left"
    width: float = PAGE_WIDTH

    def moved(self, right: float, down: float) -> Label:
        return replace(self, x=self.x + right, y=self.y + down)


@dataclass(frozen=True)
class Drawing:
    """Shapes at true size, at most `PAGE_WIDTH` wide. One taller than a page is cut between its boxes."""

    caption: Any
    width: float
    height: float
    shapes: Sequence[Box | Wire | Label]


Picture: TypeAlias = Chart | BarChart | Drawing
