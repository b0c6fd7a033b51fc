"""Members in the plane of a deck that work in tension and compression: collectors and diaphragm chords."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ifc_cfs.checks.frame import Frame, Spec
from ifc_cfs.checks.item import Item, packs_by_mass
from ifc_cfs.checks.joints import screw_group, screws_for
from ifc_cfs.checks.settings import STRUCTURAL_DEPTH
from ifc_cfs.checks.shear_panels import perforation_factor
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import Check
from ifc_cfs.common.errors import OutOfRangeError
from ifc_cfs.loadpath.graph import Node
from ifc_cfs.loads.combinations import Extreme
from ifc_cfs.resistance import members
from ifc_cfs.resistance.members import Member
from ifc_cfs.structure.geometry import Floats, Interval, distinct, total_length
from ifc_cfs.structure.model import Line, Segment

_MOST_PLIES = 4
_CORNER = 0.01
_LONGEST_SPLICE = 200


class Strut(Item):
    """A rim member, held by the deck and its joists; `screws` are those on each side of a splice."""

    def struts(self, force: float) -> Iterator[Spec]:
        settings, screw = self.settings, self.settings.screw
        offered = [
            each
            for each in (*settings.catalogue.tracks, *settings.catalogue.studs)
            if each.depth >= STRUCTURAL_DEPTH
        ]
        profiles, plies = (
            self.profiles(self.fitting(offered, self.room)),
            self.options("plies", range(1, _MOST_PLIES + 1)),
        )
        packs = packs_by_mass(tuple(profiles), tuple(plies), "single")
        for pack in (
            each for each in packs if members.area(each) * each.profile.fy >= force or each is packs[-1]
        ):
            try:
                self._column(pack)
            except OutOfRangeError:
                continue
            needed = min(
                screws_for(force * self.joint_factor, screw, pack.profile, pack.profile, self.method),
                _LONGEST_SPLICE,
            )
            yield Spec(profile=pack.profile.name, plies=pack.plies, screws=self.fixed.get("screws", needed))

    @cached_property
    def room(self) -> float | None:
        """It may also lie flat in the wall's head, so the shallowest members always have room."""
        rooms = [room for deck in self.node.level.storey.decks if (room := self.settings.room_in(deck))]
        return max(*rooms, 0.11) if rooms else None

    @property
    def joint_factor(self) -> float:
        return 1.0

    def pack(self, spec: Spec) -> Member:
        return Member(self.settings.profile(spec["profile"], self.id), spec.get("plies", 1))

    def axial_checks(self, spec: Spec, force: Extreme, names: tuple[str, str, str]) -> Iterator[Check]:
        pack = self.pack(spec)
        yield self._column(pack).check(names[0], force.value, self.method, force.combination)
        yield members.tension(pack).check(names[1], force.value, self.method, force.combination)
        splice = screw_group(self.settings.screw, spec["screws"], pack.profile, pack.profile)
        yield splice.check(names[2], force.value * self.joint_factor, self.method, force.combination)

    def _column(self, pack: Member) -> Any:
        braced = self.settings.spacings[0]
        return members.compression(pack, braced, braced, braced)


class Collector(Strut):
    fields = ("profile", "plies", "screws")

    def __init__(self, frame: Frame, node: Node) -> None:
        super().__init__(frame, node)
        self.line: Line = node.member

    @property
    def guids(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(guid for segment in self.line.segments for guid in segment.guids))

    @cached_property
    def diagram(self) -> Floats:
        """Axial force by station and case: what the deck and the walls above bring, less what its walls take."""
        path, run = self.frame.path, self.line.run
        diagrams = []
        for corner in (0, 1) if any(each.system == "strap" for each in self.line.segments) else (0,):
            flows = [
                (self._edge(each, corner), -self.frame.lateral.shear_in(each)) for each in self.line.segments
            ]
            for source, loads in path.arrivals(self.id, "shear"):
                above = path[source or self.id].member
                stretches = (
                    self._edge(above, 1 - corner) if isinstance(above, Segment) else list(self.line.contact)
                )
                flows.append((stretches, loads.component(run.direction)))
            stations = distinct([end for stretches, _ in flows for stretch in stretches for end in stretch])
            shares = [_passed(stations, stretches) for stretches, _ in flows]
            diagrams.append(np.array(shares).T @ np.array([force for _, force in flows]))
        return np.vstack(diagrams)

    def _edge(self, segment: Segment, corner: int) -> list[Interval]:
        """Where along the line a wall takes or gives its shear: its piers, or one corner of its straps."""
        run = self.line.run
        low, high = run.covers(segment.run)
        if segment.system == "strap":
            return [(high - _CORNER, high) if corner else (low, low + _CORNER)]
        if segment.perforation is None:
            return [(low, high)]
        wall = self.frame.path[segment.wall_id].member.run
        return [run.covers(wall.part(*pier)) for pier in segment.perforation.piers]

    @cached_property
    def force(self) -> Extreme:
        """At capacity-design level, with the diaphragm's own design force where that is the greater."""
        analysis, cases = self.frame.analysis, self.frame.cases
        factors = np.max(
            [analysis.forces.capacity_factors[segment.id] for segment in self.line.segments], axis=0
        )
        # A Type II wall's collectors take V/(Ca·ΣLi) from each pier (NSR-10 F.4.A.5.1.4.2.2.1).
        perforated = [each for each in self.line.segments if each.perforation]
        diagram = self.diagram / min(map(perforation_factor, perforated), default=1.0)
        return self.demands.members.magnitude(
            cases.with_capacity(diagram, factors * deck_factors(self.frame, self.node))
        )

    def candidates(self) -> Iterator[Spec]:
        return self.struts(self.force.value)

    def checks(self, spec: Spec) -> Iterator[Check]:
        yield from self.axial_checks(
            spec, self.force, ("Collector compression", "Collector tension", "Collector splice")
        )

    def values(self, spec: Spec) -> dict[str, Any]:
        start, end = self.placed([self.line.run.start, self.line.run.end])
        shear = np.sum([self.frame.lateral.shear_in(segment) for segment in self.line.segments], axis=0)
        return {
            "start_m": start,
            "end_m": end,
            "top_m": self.node.level.storey.top,
            "direction": self.line.run.axis or "skew",
            "length_m": self.line.run.length,
            "axial_N": self.force.value,
            "shear_N": self.by_case(shear),
        }

    def last_remedy(self, spec: Spec) -> str:
        return "No rim member passes: spread the shear walls along this line, so that less force is dragged to them."


def _passed(stations: Floats, stretches: list[Interval]) -> Floats:
    """The share of the stretches that lies before each station."""
    low, high = np.array(stretches).T
    return np.asarray(np.clip(stations[:, None] - low, 0.0, high - low).sum(axis=1) / total_length(stretches))


def deck_factors(frame: Frame, node: Node) -> Floats:
    """By case, the code's design force for this level's diaphragm over the level's storey force."""
    seismic, number = frame.analysis.seismic, frame.structure.levels.index(node.level)
    ratios = {
        axis: seismic.diaphragm_forces[axis][number] / f[number]
        for axis, f in seismic.forces.items()
        if f[number]
    }
    return np.array(
        [ratios.get(case.axis or "x", 1.0) if case.action == "E" else 1.0 for case in frame.cases.all]
    )
