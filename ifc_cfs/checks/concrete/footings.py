"""The footing under a column or wall of the podium: soil bearing and overturning at service level."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import shapely

from ifc_cfs.building.model import Support
from ifc_cfs.checks.concrete.item import ConcreteItem
from ifc_cfs.checks.concrete.layout import Upright
from ifc_cfs.checks.foundations import CONCRETE_WEIGHT
from ifc_cfs.checks.frame import Spec
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import Check, Value, compare, not_checked
from ifc_cfs.common.extremes import governing_row
from ifc_cfs.common.frozen import frozen
from ifc_cfs.podium.model import Floats
from ifc_cfs.podium.response import SupportForces

_STATICS = "Statics of a rigid footing"
# A footing counts as rigid for this many depths beyond the face of what it carries.
_RIGID_REACH = 2.0
_RECTANGULAR = 0.98


@frozen(eq=False)
class Pad:
    """`corners` (2, 2) are its least and greatest, in the axes of its column or wall and about its centre."""

    corners: Floats
    depth: float
    bottom: float
    guids: tuple[str, ...] = ()

    @property
    def size(self) -> Floats:
        return np.asarray(self.corners[1] - self.corners[0])


class PadFooting(ConcreteItem):
    """A rigid rectangle on soil that takes no tension."""

    @cached_property
    def upright(self) -> Upright:
        upright: Upright = self.node.member
        return upright

    @cached_property
    def forces(self) -> SupportForces:
        return self.podium.response.supports[self.upright.support.id]

    @cached_property
    def pad(self) -> Pad | None:
        """The model's footing, or else one of the project file's size."""
        drawn = [
            pad for each in self.layout.footings if each.kind == "footing" and (pad := self._part_of(each))
        ]
        given, support = self.settings.project.foundation, self.upright.support
        if drawn or not (given.footing_width and given.footing_depth):
            return max(drawn, key=lambda pad: round(float(pad.size.prod()), 6), default=None)
        half = np.array([given.footing_width + support.is_wall * support.size[0], given.footing_width]) / 2
        corners = self._beside(np.array([-half, half]), self.layout.uprights)
        return Pad(corners, given.footing_depth, self.layout.base - given.footing_depth)

    @property
    def guids(self) -> tuple[str, ...]:
        return self.pad.guids if self.pad else ()

    def offered(self) -> list[dict[str, Any]]:
        return [{}]

    def checks(self, spec: Spec) -> Iterator[Check]:
        given = self.settings.project.foundation
        known = {"soil_bearing": given.soil_bearing, "footing_width, footing_depth": self.pad}
        if self.pad and given.soil_bearing:
            yield from self._on_soil(self.pad, given.soil_bearing)
        else:
            lacking = ", ".join(key for key, value in known.items() if not value)
            yield not_checked("Soil bearing and uplift", _STATICS, f"Add to [foundation]: {lacking}.")

    def values(self, spec: Spec) -> dict[str, Any]:
        support, pad, forces = self.upright.support, self.pad, self.forces
        (x0, y0), (x1, y1) = pad.corners if pad else np.outer([-0.5, 0.5], support.size)
        start, end = self.placed(
            support.at + np.array([[x0, (y0 + y1) / 2], [x1, (y0 + y1) / 2]]) @ support.axes
        )
        return {
            "start_m": start,
            "end_m": end,
            "support": "footing" if self.guids else "assumed",
            "width_m": float(y1 - y0) if pad else None,
            "depth_m": pad and pad.depth,
            **({"base_m": pad.bottom, "top_m": pad.bottom + pad.depth, "height_m": pad.depth} if pad else {}),
            "vertical_N": self.by_case(forces.axial_base),
            "shear_N": self.by_case(forces.shear[0]),
            "cross_shear_N": self.by_case(forces.shear[1]),
            "moment_Nm": self.by_case(forces.moment_base[0]),
            "cross_moment_Nm": self.by_case(forces.moment_base[1]),
            "line_reaction_N_m": {},
            "point_reactions": [
                {
                    "post": support.id,
                    "at_m": self.place(support.at),
                    "vertical_N": self.by_case(forces.axial_base),
                }
            ],
        }

    def remedy(self, spec: Spec) -> str:
        return "Make the footing wider, deeper or longer."

    def _part_of(self, footing: Support) -> Pad | None:
        """As far as it is rigid and its own."""
        support = self.upright.support
        if not shapely.intersects_xy(footing.outline, *support.at):
            return None

        reach = np.array(support.size) / 2 + _RIGID_REACH * footing.depth
        sharing = [u for u in self.layout.uprights if shapely.intersects_xy(footing.outline, *u.support.at)]
        corners = self._beside(np.clip(self._bounds(footing.outline), -reach, reach), sharing)
        box = shapely.transform(
            shapely.MultiPoint(corners).envelope, lambda xy: xy @ support.axes + support.at
        )
        if not box.intersection(footing.outline).area > _RECTANGULAR * box.area:
            return None
        return Pad(corners, footing.depth, footing.top - footing.depth, footing.guids)

    def _bounds(self, shape: shapely.Polygon) -> Floats:
        support = self.upright.support
        local = shapely.transform(shape, lambda points: (points - support.at) @ support.axes.T)
        return np.reshape(local.bounds, (2, 2))

    def _beside(self, corners: Floats, others: Iterable[Upright]) -> Floats:
        """Cut half way to each of the others, so that no soil counts twice."""
        half, corners = np.array(self.upright.support.size) / 2, corners.copy()
        for low, high in (self._bounds(each.footprint) for each in others if each is not self.upright):
            gaps = np.maximum(low - half, -half - high)
            axis = int(gaps.argmax())
            reach = half[axis] + max(gaps[axis], 0.0) / 2
            if low[axis] + high[axis] > 0:
                corners[1, axis] = min(corners[1, axis], reach)
            else:
                corners[0, axis] = max(corners[0, axis], -reach)
        return corners

    def _on_soil(self, pad: Pad, allowable: float) -> Iterator[Check]:
        rows, forces, size = self.podium.soil, self.forces, pad.size[:, None]
        own = CONCRETE_WEIGHT * pad.size.prod() * pad.depth * self.podium.factors(D=1)
        vertical = rows.apply(forces.axial_base + own)
        weight = rows.apply((forces.axial_base + own) * self.podium.factors(D=1, L=1, Lr=1, S=1))
        off_centre = np.outer(pad.corners.mean(axis=0), forces.axial_base)
        moments = np.abs(
            rows.apply(forces.moment_base + forces.shear * (self.layout.base - pad.bottom) - off_centre)
        )
        turning, holding = moments + (weight - vertical) * size / 2, weight * size / 2
        axis, row = divmod(governing_row((turning / np.maximum(holding, 1e-9)).ravel()), len(rows))
        inputs = (Value("M", moments[axis, row], "Nm"), Value("U", weight[row] - vertical[row], "N"))
        yield compare(
            "Uplift and overturning",
            _STATICS,
            max(turning[axis, row], 0.0),
            holding[axis, row],
            "Nm",
            combination=rows.names[row],
            formula="M + U·L/2 ≤ P·L/2",
            inputs=(*inputs, Value("P", weight[row], "N"), Value("L", pad.size[axis], "m")),
        )
        areas = np.maximum(size - 2 * moments / np.maximum(vertical, 1e-9), 0.0).prod(axis=0)
        # Where no area is left the footing turns over, which the check above reports.
        pressures = np.divide(vertical, areas, out=np.zeros_like(areas), where=areas > 0)
        row = governing_row(pressures)
        note = "A' is the area, from the toe, whose centre lies under the load (Meyerhof's effective area)."
        yield compare(
            "Soil bearing",
            _STATICS,
            pressures[row],
            allowable,
            "Pa",
            combination=rows.names[row],
            formula="N/A' ≤ qa",
            inputs=(Value("N", vertical[row], "N"), Value("A'", areas[row], "m2")),
            note=note,
        )
