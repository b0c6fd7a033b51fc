"""One concrete storey and its loads. The last axis of every load is the load case."""

import math
from collections.abc import Callable

import numpy as np
import shapely
from numpy.typing import NDArray

from ifc_cfs.common.errors import OutOfRangeError
from ifc_cfs.common.frozen import frozen

Floats = NDArray[np.float64]
Point = tuple[float, float]


class UnstableError(OutOfRangeError):
    """The storey is a mechanism."""


@frozen
class Support:
    """A column or wall, centred on `at`. `size` is along its own axes, the first turned `angle` from x."""

    id: str
    at: Point
    size: Point
    angle: float = 0.0
    is_wall: bool = False

    @classmethod
    def wall(cls, id: str, start: Point, end: Point, thickness: float) -> "Support":
        dx, dy = end[0] - start[0], end[1] - start[1]
        centre = (start[0] + dx / 2, start[1] + dy / 2)
        return cls(id, centre, (math.hypot(dx, dy), thickness), math.atan2(dy, dx), True)

    @property
    def axes(self) -> Floats:
        """Its own two directions, as rows."""
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return np.array([[cos, sin], [-sin, cos]])

    @property
    def area(self) -> float:
        return self.size[0] * self.size[1]

    def inertia(self, axis: int) -> float:
        """Against sway along its own `axis`."""
        return self.area * self.size[axis] ** 2 / 12


@frozen
class Beam:
    """Cast with the slab; `depth` includes the slab's thickness."""

    id: str
    start: Point
    end: Point
    width: float
    depth: float

    @property
    def inertia(self) -> float:
        return self.width * self.depth**3 / 12


@frozen
class Podium:
    """`height` runs from the supports' base to the slab. A wall is always fixed in its own plane."""

    outline: shapely.Polygon
    thickness: float
    height: float
    modulus: float
    supports: tuple[Support, ...]
    beams: tuple[Beam, ...] = ()
    fixed_base: bool = True
    poisson: float = 0.2


@frozen
class Cracking:
    """Shares of the gross inertia that resist sway. With `slab` at zero, only beams restrain the columns.

    `effective_width(c1, l1, l2, along_edge)` is the width of slab that acts as a beam between two supports.
    """

    effective_width: Callable[[float, float, float, bool], float]
    slab: float
    column: float
    wall: float
    beam: float


@frozen(eq=False)
class AreaLoad:
    """Downward pressure on the part of the slab within `region`, or on all of it."""

    pressure: Floats
    region: shapely.Polygon | shapely.MultiPolygon | None = None


@frozen(eq=False)
class LineLoads:
    """Downward forces (n, cases), each spread over the plan vector `extent` (n, 2) centred on `at` (n, 2).

    A point load has no extent.
    """

    at: Floats
    extent: Floats
    down: Floats


@frozen(eq=False)
class Loads:
    """`horizontal` (3, cases) is Fx, Fy and the anticlockwise torque about the origin, at the slab's level.

    `unit_weight` (cases,) gives slab, beams and supports their own weight: N/m³ in the dead case, else zero.
    """

    horizontal: Floats
    unit_weight: Floats
    areas: tuple[AreaLoad, ...] = ()
    lines: LineLoads | None = None
