"""Footings on soil: bearing and uplift at service level, and the reactions for whoever designs their steel."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ifc_cfs.checks.concrete_below import Footing
from ifc_cfs.checks.frame import Frame, Spec
from ifc_cfs.checks.item import Item
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import Check, Value, compare, not_checked, require
from ifc_cfs.common.extremes import governing_row
from ifc_cfs.loadpath.forces import Vertical
from ifc_cfs.loadpath.graph import Node
from ifc_cfs.structure.geometry import Floats, parts_for

CONCRETE_WEIGHT = 23.5e3
# A footing lifts, and bears with, this much of each one that joins it.
_JUNCTION_REACH = 1.2
_LEAST_SPREAD = 1.0
_STATICS = "Statics of a rigid footing"


class Foundation(Item):
    """A rigid strip on soil that takes no tension, with stubs of the footings that join it."""

    def __init__(self, frame: Frame, node: Node, footings: Mapping[str, Footing]) -> None:
        super().__init__(frame, node)
        self.footings, self.footing = footings, footings[node.id]
        self.run = self.footing.run
        self.loads = frame.path.vertical(self.id)

    @property
    def guids(self) -> tuple[str, ...]:
        return self.footing.guids

    def checks(self, spec: Spec) -> Iterator[Check]:
        allowable, footing = self.settings.project.foundation.soil_bearing, self.footing
        known = {"soil_bearing": allowable, "footing_width": footing.width, "footing_depth": footing.depth}
        if lacking := ", ".join(key for key, value in known.items() if not value):
            yield not_checked("Soil bearing and uplift", _STATICS, f"Add to [foundation]: {lacking}.")
            return
        yield from self._as_a_whole(allowable or 0.0)
        yield self._locally(allowable or 0.0)

    def values(self, spec: Spec) -> dict[str, Any]:
        start, end = self.placed(map(self.run.point, self.footing.extent))
        by_source: dict[str, Floats] = {}
        for source, loads in self.frame.path.arrivals(self.id, "gravity", "overturning"):
            by_source[source or ""] = by_source.get(source or "", 0.0) + loads.total
        posts = {
            mark: self.frame.path[mark].member
            for mark in by_source
            if hasattr(self.frame.path[mark].member, "at")
        }
        line = np.sum(
            [force for mark, force in by_source.items() if mark not in posts] or [0 * self.loads.total],
            axis=0,
        )
        return {
            "start_m": start,
            "end_m": end,
            "support": self.footing.kind,
            "width_m": self.footing.width,
            "depth_m": self.footing.depth,
            "vertical_N": self.by_case(self.loads.total),
            "shear_N": self.by_case(self._shear),
            "line_reaction_N_m": self.by_case(line / self.run.length),
            "point_reactions": [
                {"post": post.id, "at_m": self.place(post.at), "vertical_N": self.by_case(by_source[mark])}
                for mark, post in posts.items()
            ],
        }

    def remedy(self, spec: Spec) -> str:
        return "Make the footing wider, deeper or longer, or join it to its neighbours."

    @cached_property
    def _shear(self) -> Floats:
        return self.frame.path.horizontal(self.id).component(self.run.direction)

    def _own_weight(self, footing: Footing, length: float) -> Floats:
        weight = CONCRETE_WEIGHT * (footing.width or 0.0) * (footing.depth or 0.0) * length
        return np.asarray(weight * self.frame.cases.mask(action="D"))

    def _stubs(self) -> Iterator[tuple[float, float, Floats]]:
        """Where along this footing each one joins, its area, and what it weighs with its wall."""
        low, high = self.footing.extent
        for mark, other in self.footings.items():
            sine = other.run.sine_to(self.run)
            if abs(sine) < 0.5 or not (other.width and other.depth):
                continue
            here = -other.run.aside(self.run.start) / sine
            there = other.run.station(self.run.point(here))
            if not (
                low - other.width / 2 <= here <= high + other.width / 2
                and other.extent[0] - 0.35 <= there <= other.extent[1] + 0.35
            ):
                continue
            first, last = (
                max(there - _JUNCTION_REACH, other.extent[0]),
                min(there + _JUNCTION_REACH, other.extent[1]),
            )
            length = max(last - first - (self.footing.width or 0.0), 0.0)
            carried = self.frame.path.vertical(mark, "gravity").between(other.run, first, last).total
            yield min(max(here, low), high), length * other.width, carried + self._own_weight(other, length)

    def _as_a_whole(self, allowable: float) -> Iterator[Check]:
        rows, (low, high), stubs = self.demands.soil, self.footing.extent, list(self._stubs())
        middle, half = (low + high) / 2, (high - low) / 2
        places = np.array([*self.run.along(self.loads.at), middle, *(at for at, _, _ in stubs)]) - middle
        forces = np.vstack(
            [self.loads.down, self._own_weight(self.footing, 2 * half), *(force for _, _, force in stubs)]
        )
        vertical = rows.apply(forces.sum(axis=0))
        moment = rows.apply(places @ forces + self._shear * (self.footing.depth or 0.0))
        weight = rows.apply(forces.sum(axis=0) * self.frame.cases.mask(kind="gravity"))
        # About the toe: the wind's uplift and the moment turn it over, and the weight holds it.
        turning, holding = np.abs(moment) + (weight - vertical) * half, weight * half
        row = governing_row(turning / np.maximum(holding, 1e-9))
        yield compare(
            "Uplift and overturning",
            _STATICS,
            max(turning[row], 0.0),
            holding[row],
            "Nm",
            combination=rows.names[row],
            formula="M + U·L/2 ≤ P·L/2",
            inputs=(
                Value("M", abs(moment[row]), "Nm"),
                Value("U", weight[row] - vertical[row], "N"),
                Value("P", weight[row], "N"),
                Value("L", 2 * half, "m"),
            ),
        )
        stable = (vertical > 0) & (np.abs(moment) < vertical * half)
        if not stable.any():
            return
        eccentricity = np.where(stable, moment / np.maximum(vertical, 1e-9), 0.0)
        patches = [(at - middle, area) for at, area, _ in stubs]
        areas = np.where(
            eccentricity >= 0,
            *(
                self._loaded_area(sense * eccentricity, [(sense * at, a) for at, a in patches], half)
                for sense in (1, -1)
            ),
        )
        pressures = np.where(stable, vertical / areas, 0.0)
        row = governing_row(pressures)
        inputs = (
            Value("N", vertical[row], "N"),
            Value("e", abs(eccentricity[row]), "m"),
            Value("A'", areas[row], "m2"),
        )
        note = "A' is the area, from the toe, whose centre lies under the load (Meyerhof's effective area)."
        yield compare(
            "Soil bearing",
            _STATICS,
            pressures[row],
            allowable,
            "Pa",
            combination=rows.names[row],
            formula="N/A' ≤ qa",
            inputs=inputs,
            note=note,
        )

    def _loaded_area(self, eccentricity: Floats, patches: list[tuple[float, float]], half: float) -> Floats:
        edges = np.linspace(half, -half, 201)
        centres = np.array([*(edges[1:] + edges[:-1]) / 2, *(at for at, _ in patches)])
        areas = np.array(
            [*np.full(200, (self.footing.width or 0.0) * half / 100), *(area for _, area in patches)]
        )
        order = np.argsort(-centres, kind="stable")
        total = np.cumsum(areas[order]) + 1e-9
        return np.asarray(np.interp(-eccentricity, -np.cumsum((areas * centres)[order]) / total, total))

    def _locally(self, allowable: float) -> Check:
        """Under each post and along the wall, with the load spreading at 45° through the footing."""
        rows, (low, high), width = self.demands.soil, self.footing.extent, self.footing.width or 0.0
        spread = min(max(2 * (self.footing.depth or 0.0), _LEAST_SPREAD), high - low)
        starts = np.linspace(low, high - spread, parts_for(high - low - spread, spread / 4) + 1)[:, None]
        loads: Vertical = self.loads
        centres, halves = (
            self.run.along(loads.at),
            np.maximum(np.abs(loads.extent @ self.run.direction) / 2, 1e-6),
        )
        inside = np.maximum(
            np.minimum(starts + spread, centres + halves) - np.maximum(starts, centres - halves), 0.0
        )
        force, combination = rows.greatest(
            inside / (2 * halves) @ loads.down + self._own_weight(self.footing, spread)
        )
        inputs = (Value("N", force, "N"), Value("B", width, "m"), Value("l", spread, "m"))
        return compare(
            "Local soil bearing",
            _STATICS,
            force / (width * spread),
            allowable,
            "Pa",
            combination=combination,
            formula="N/(B·l) ≤ qa",
            inputs=inputs,
        )


class MissingSupport(Item):
    """Where load had no way down. The graph takes it to the ground there, so that the rest can be checked."""

    @cached_property
    def origin(self) -> Node:
        node: Node = self.node.member
        return node.member if node.kind == "missing_support" else node

    @property
    def guids(self) -> tuple[str, ...]:
        member = self.origin.member
        return tuple(member.wall.guids if hasattr(member, "wall") else member.guids)

    @cached_property
    def message(self) -> str:
        if self.origin.kind == "diaphragm":
            return (
                f"{self.origin.id} has no path to the ground: its shear walls cannot "
                "hold it in both directions and against twisting."
            )
        x, y = self._place()
        return (
            f"{self.origin.id} has no path to the ground near x = {x:.2f} m, y "
            f"= {y:.2f} m: nothing in the model supports it there."
        )

    def checks(self, spec: Spec) -> Iterator[Check]:
        if self.node.kind == "foundation":
            yield not_checked(
                "Soil bearing and uplift", _STATICS, "It stands in for a support that the model lacks."
            )
        else:
            yield require("Path to the ground", "Statics", False, self.message)

    def values(self, spec: Spec) -> dict[str, Any]:
        return {
            "at_m": self._place(),
            "carries": self.origin.id,
            "vertical_N": self.by_case(self.frame.path.axial(self.id)),
        }

    def remedy(self, spec: Spec) -> str:
        if self.origin.kind == "diaphragm":
            return (
                "Add shear walls: at least three lines, in two directions, that do not all meet at one point."
            )
        return "Add a wall, or a beam on posts, at this place."

    def _place(self) -> list[float]:
        loads = self.frame.path.vertical(self.id)
        if not len(loads):
            return self.place(self.origin.member.outline.centroid.coords[0])
        return self.place(loads.at[np.abs(loads.down).max(axis=1).round(3).argmax()].tolist())
