"""How the joists of one room run, and what each band of them rests on."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

from ifc_cfs.common.frozen import frozen
from ifc_cfs.common.terms import Axis
from ifc_cfs.structure.carriers import Carriers
from ifc_cfs.structure.geometry import NOISE, Floats, index_of, joined, other, parts_for
from ifc_cfs.structure.model import Seat, Strip
from ifc_cfs.structure.trapezoids import Trapezoid, outlines_of, trapezoids

# A deck edge this far past a wall's face rests on the wall without any joist.
EDGE = 0.15
# The corner of an overhang hangs on the fascias that meet there.
ROOF_CORNER, FLOOR_CORNER = 1.25, 0.6
LONGEST_CANTILEVER = 2.0
LEAST_BACK_SPAN = 2.0  # times the cantilever
_LONGEST_BACK_SPAN = 20.0
_TAPERED_WIDTH = 0.6
# For comparing directions, a cantilever counts as a span this many times as long.
_CANTILEVER_AS_SPAN = 2.5
_HUNG_AS_SPAN = 12.0
_UNSUPPORTED_AS_SPAN = 100.0


@frozen
class Spanner:
    """Lays out the rooms of one deck region. `across_fall` marks an axis that a pitched roof does not fall in."""

    region: Polygon
    carriers: Carriers
    tie_break: Axis
    across_fall: Axis | None
    is_roof: bool

    def strips(self, room: Polygon, told: Axis | None) -> list[Strip]:
        """The short way, unless `told`. Parts that are much better off the other way, like an L's leg, turn."""
        axes = [told] if told else [self.tie_break, other(self.tie_break)]
        cuts = self._carriers_in(room)
        strips = min(
            (self._along(room, axis, cuts) for axis in axes), key=lambda each: round(self._cost(each), 4)
        )
        if not strips:
            return []
        spans = np.array([_effective_span(strip) for strip in strips])
        limit = _UNSUPPORTED_AS_SPAN / 2 if told else min(1.25 * _typical(strips), _UNSUPPORTED_AS_SPAN / 2)
        poor = [strip for strip, span in zip(strips, spans, strict=True) if span > limit + NOISE]
        kept = [strip for strip, span in zip(strips, spans, strict=True) if span <= limit + NOISE]
        outlines = outlines_of([strip.shape for strip in poor])
        for part in joined(outlines, 10 * NOISE) if poor else ():
            before = [strip for strip, at in zip(poor, outlines, strict=True) if part.intersects(at.centroid)]
            turned = self._along(part, other(strips[0].shape.axis), self._carriers_in(part))
            kept += turned if self._cost(turned) < 0.8 * self._cost(before) else before
        return kept

    def _along(self, room: Polygon, axis: Axis, cuts: Sequence[shapely.LineString]) -> list[Strip]:
        shapes = trapezoids(room, axis, cuts)
        return [self._on_fascia(self._seated(part)) for shape in shapes for part in _untapered(shape)]

    def _carriers_in(self, room: Polygon) -> list[shapely.LineString]:
        near = [self.carriers.lines[number] for number in self.carriers.near(room, NOISE)]
        inside = shapely.intersection(np.array(near, dtype=object), room)
        lines = shapely.get_parts(inside[shapely.length(inside) > NOISE])
        return list(lines[shapely.length(lines) > 0])

    def _seated(self, shape: Trapezoid) -> Strip:
        if seat := self.carriers.holding(shape.corners, EDGE):
            return Strip(shape, (seat,))
        direction = np.array(shape.point(1.0, 0.0))
        ends = [shape.point(u, shape.middle) for u in shape.ends_at(shape.middle)]
        first, second = (self.carriers.seat_at(end, direction) for end in ends)
        if first and second:
            return Strip(shape, (first, second) if math.dist(first.at, second.at) > EDGE else (first,))
        root, tip, inward = (first, ends[1], -direction) if first else (second, ends[0], direction)
        if root and math.dist(root.at, tip) <= 2 * EDGE:
            return Strip(shape, (root,))
        if root and (back := self._back_span(root, math.dist(root.at, tip), inward)):
            return Strip(shape, (root, back), cantilever=True)
        if math.dist(*ends) < NOISE:
            return Strip(shape, (Seat(None, ends[0]),))
        return Strip(shape, (first or Seat(None, ends[0]), second or Seat(None, ends[1])))

    def _back_span(self, root: Seat, overhang: float, inward: Floats) -> Seat | None:
        if overhang > LONGEST_CANTILEVER + NOISE:
            return None
        back = self.carriers.first_beyond(
            root.at, inward, LEAST_BACK_SPAN * overhang - NOISE, _LONGEST_BACK_SPAN
        )
        if back is None:
            return None
        off_deck = shapely.LineString([root.at, back.at]).difference(self.region).length
        return back if off_deck <= 2 * EDGE + NOISE else None

    def _on_fascia(self, strip: Strip) -> Strip:
        reach = ROOF_CORNER if self.is_roof else FLOOR_CORNER
        if is_supported(strip) or strip.shape.area > reach**2:
            return strip
        seat = self.carriers.holding(strip.shape.corners, reach)
        return Strip(strip.shape, (seat,), hung=True) if seat else strip

    def _cost(self, strips: Sequence[Strip]) -> float:
        """Bending grows with the square of the span. Trusses and rafters belong along the fall of the roof."""
        return sum(
            strip.shape.area
            * _effective_span(strip) ** 2
            * (9.0 if strip.shape.axis == self.across_fall and _is_span(strip) else 1.0)
            for strip in strips
        )


def is_supported(strip: Strip) -> bool:
    return all(seat.carrier is not None for seat in strip.seats)


def _is_span(strip: Strip) -> bool:
    return len(strip.seats) == 2 and is_supported(strip) and not strip.cantilever


def span_of(strip: Strip) -> float:
    """Between seats; for a cantilever, from its root to its tip; nothing for an edge."""
    if len(strip.seats) == 1:
        return 0.0
    if not strip.cantilever:
        return math.dist(strip.seats[0].at, strip.seats[1].at)
    root = strip.seats[0].at[index_of(strip.shape.axis)]
    return max(abs(end - root) for end in strip.shape.ends_at(strip.shape.middle))


def _effective_span(strip: Strip) -> float:
    if strip.hung:
        return _HUNG_AS_SPAN
    if not is_supported(strip):
        # One seat is better than none: a trimmer may yet carry the other end.
        seated = any(seat.carrier for seat in strip.seats)
        return _UNSUPPORTED_AS_SPAN * (1.0 if seated else 1.5) + span_of(strip)
    return span_of(strip) * (_CANTILEVER_AS_SPAN if strip.cantilever else 1.0)


def _typical(strips: Sequence[Strip]) -> float:
    """The least span that, with the shorter ones, covers a third of the joists' area."""
    spans = sorted((_effective_span(strip), strip.shape.area) for strip in strips if len(strip.seats) == 2)
    if not spans:
        return 0.0
    covered = np.cumsum([area for _, area in spans])
    return spans[int(np.searchsorted(covered, covered[-1] / 3 - NOISE))][0]


def _untapered(shape: Trapezoid) -> list[Trapezoid]:
    """Against a skew wall the span changes from joist to joist."""
    taper = max(abs(high - low) for low, high in zip(shape.low, shape.high, strict=True))
    if taper < EDGE / 3:
        return [shape]
    levels = np.linspace(shape.v0, shape.v1, parts_for(shape.width, _TAPERED_WIDTH) + 1).tolist()
    return [
        Trapezoid(shape.axis, v0, v1, shape.ends_at(v0), shape.ends_at(v1)) for v0, v1 in pairwise(levels)
    ]
