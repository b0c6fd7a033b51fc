"""A bay of pitched roof: plain rafters where they span, otherwise tied rafters or trusses."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from ifc_cfs.checks.frame import Spec, pack_of
from ifc_cfs.checks.joints import screws_for
from ifc_cfs.checks.joists import Joists
from ifc_cfs.checks.settings import BRIDGING
from ifc_cfs.checks.upright import DEFLECTION_CLAUSE
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import FULL, Check, Value, compare, not_checked
from ifc_cfs.common.errors import OutOfRangeError
from ifc_cfs.common.extremes import governing_row
from ifc_cfs.common.frozen import frozen
from ifc_cfs.loadpath.forces import Vertical
from ifc_cfs.loads.combinations import Extreme
from ifc_cfs.resistance import members
from ifc_cfs.resistance.members import Member
from ifc_cfs.structure.bays import surfaces_at
from ifc_cfs.structure.geometry import NOISE, Floats, parts_for
from ifc_cfs.structure.model import Strip
from ifc_cfs.structure.strips import span_of
from ifc_cfs.structure.trusses import PATTERNS, Part, Section, Truss, truss_of

# A roof that rises less than this share of the span above its supports' line is straight.
_STRAIGHT = 0.02
# Toward a hip, trusses stop where the roof is this share of its full rise; jacks rest on the last of them.
_GIRDER_RISE = 0.5
# Boards and insulation on the bottom chord, factored; they are part of the roof's dead load.
_CEILING = 250.0
_PARTS: dict[Part, str] = {"top": "Top chord", "bottom": "Bottom chord", "web": "Web member"}


@frozen
class _Station:
    """One truss to check: its section, and the width of roof that it carries beyond its own spacing."""

    section: Section
    extra_width: float = 0.0


class _Group(NamedTuple):
    """Bars of one length: every axial force and moment in them, and the combination of each."""

    length: float
    loads: list[tuple[float, float]]
    combinations: list[str]


class PitchedRoof(Joists):
    """`bracing` names the truss pattern, `web` its web members, and `plies` the thickness of a hip's girder truss."""

    fields = (*Joists.fields, "bracing", "web")

    def kind_of(self, spec: Spec) -> str:
        return "truss" if spec.get("bracing", "tie") != "tie" else self.kind

    @cached_property
    def sections(self) -> list[tuple[float, Section]]:
        """Across the bay: the width that each section of the roof stands for."""
        found = []
        for strip in (each for each in self.bay.strips if len(each.seats) == 2 and span_of(each) > 1.0):
            count = parts_for(strip.shape.width, 0.6) if len(self.bay.decks) > 2 else 1
            for v in np.linspace(strip.shape.v0, strip.shape.v1, 2 * count + 1)[1::2].tolist():
                found.append((strip.shape.width / count, self._section(strip, v)))
        return found

    @cached_property
    def is_straight(self) -> bool:
        return all(
            max(_rise(section), _rise(tuple((s, -z) for s, z in section))) <= _STRAIGHT * section[-1][0]
            for _, section in self.sections
        )

    @cached_property
    def stations(self) -> list[_Station]:
        if self.is_straight:
            longest = max(
                (section for _, section in self.sections), key=lambda each: each[-1][0], default=None
            )
            lowest = min(z for _, z in longest) if longest else 0.0
            return [_Station(tuple((s, round(z - lowest, 3)) for s, z in longest))] if longest else []
        trusses = [(width, _above_supports(section)) for width, section in self.sections]
        steepest = max(_rise(section) / section[-1][0] for _, section in trusses)
        tall = [each for _, each in trusses if _rise(each) / each[-1][0] >= _GIRDER_RISE * steepest - NOISE]
        jacks = sum(width for width, each in trusses if each not in tall)
        governing = max(tall, key=lambda each: (each[-1][0], _rise(each)))
        flattest = min(tall, key=lambda each: round(_rise(each) / each[-1][0] ** 2, 6))
        # Half of the jacks' load goes to the girder; taking both hips' for one is on the safe side.
        return list(dict.fromkeys([_Station(governing), _Station(flattest, jacks / 2)]))

    @cached_property
    def pressures(self) -> list[tuple[float, float, str]]:
        """Permanent and variable pressure of the heaviest combination, and of the one that lifts most."""
        rows, cases = self.demands.members, self.frame.cases
        pressure = self.on_members(self._pressure)
        combined, dead = rows.apply(pressure), rows.apply(pressure * cases.mask(action="D"))
        chosen = (governing_row(combined), governing_row(-combined))
        return [(float(dead[row]), float(combined[row] - dead[row]), rows.names[row]) for row in chosen]

    def candidates(self) -> Iterator[Spec]:
        # Where no truss can follow the roof, plain rafters are all that is left, and their check says so.
        if "bracing" not in self.fixed and (self.is_straight or not any(map(self._trusses, PATTERNS))):
            yield from super().candidates()
        if not self.stations:
            return
        spacing = self.fixed.get("spacing", self.frame.spacing)
        studs = self.profiles(self.settings.tabulated.studs)[:24]
        plies = self.options("plies", (1, 2, 3) if any(each.extra_width for each in self.stations) else (1,))
        for tied, count in product((True, False), plies):
            patterns = [each for each in self.options("bracing", PATTERNS) if (each == "tie") == tied]
            offers = [
                Spec(profile=chord.name, web=web.name, bracing=pattern, spacing=spacing, plies=count)
                for pattern in patterns
                if self._trusses(pattern)
                for chord in (self.fitting(studs, self.room) if tied else studs)
                for web in self.profiles(dict.fromkeys((studs[0], chord)), "web")
            ]
            for spec in sorted(offers, key=self._mass):
                yield Spec(spec, screws=self.fixed.get("screws") or self._screws(spec))

    def checks(self, spec: Spec) -> Iterator[Check]:
        if "bracing" not in spec:
            if not self.is_straight:
                raise OutOfRangeError(
                    "These rafters meet at a ridge or valley that nothing holds up: they need a support or a truss."
                )
            yield from super().checks(spec)
            return
        loaded = self._loaded(spec)
        for part in _PARTS:
            if check := _worst(
                filter(None, (self._bars(truss, width, part, spec) for truss, width in loaded))
            ):
                yield replace(check, name=_PARTS[part])
        yield max(
            (self._sag(truss, width, spec) for truss, width in loaded), key=lambda check: check.ratio or 0.0
        )
        thinner = min(
            self._member(spec, "top"), self._member(spec, "web"), key=lambda each: each.profile.thickness
        )
        # A gusset on each face of the joint doubles the room for screws.
        yield from self.end_screws(
            Member(thinner.profile, 2), thinner.profile, spec["screws"], self._joint_force(spec)
        )
        if spec["bracing"] == "tie":
            yield from self.fit(self._member(spec, "top").profile.depth, self.room)
        yield from self.in_the_deck(spec)
        if any(each.extra_width for each in self.stations):
            why = (
                "The trusses are checked, but not the jack rafters and hip "
                "rafters, nor what holds up the girder truss."
            )
            yield not_checked("Hip of the roof", "Limits of use", why)

    def mass(self, spec: Spec) -> float:
        if "bracing" not in spec:
            return super().mass(spec)
        return float(self._mass(spec) * sum(width for width, _ in self.sections) / spec["spacing"])

    def last_remedy(self, spec: Spec) -> str:
        if self.is_straight and "bracing" not in spec:
            return super().last_remedy(spec)
        return (
            "No truss passes: raise the pitch, set a closer spacing, or bring a bearing wall up to the roof."
        )

    def values(self, spec: Spec) -> dict[str, Any]:
        rise = max((_rise(each.section) for each in self.stations), default=0.0)
        return {**super().values(spec), "slope_deg": float(np.degrees(self.slope)), "rise_m": rise}

    @cached_property
    def _pressure(self) -> Floats:
        """The worst on any part of the bay. What stands on the roof counts twice, as if it stood at midspan."""
        arrivals = self.frame.path.arrivals(self.id, "gravity", "overturning")
        own = next(loads for source, loads in arrivals if source is None)
        areas = np.array([strip.shape.area for strip in self.bay.strips])
        by_strip = np.zeros((len(areas), len(self.frame.cases)))
        np.add.at(by_strip, own.strip, own.down)
        spanning = np.array([len(strip.seats) == 2 for strip in self.bay.strips])
        # A tile's size in plan is never less than its area, so these understate nothing that the strips show.
        tiles = own[spanning[own.strip]]
        pressures = np.vstack(
            [
                by_strip[spanning] / areas[spanning, None],
                tiles.down / np.maximum(tiles.extent.prod(axis=1), 0.01)[:, None],
            ]
        )
        worst = pressures[np.abs(pressures).argmax(axis=0), range(pressures.shape[1])]
        walls = Vertical.join([loads for source, loads in arrivals if source], len(self.frame.cases))
        if not len(walls):
            return np.asarray(worst)
        v, widths = walls.at[:, self.across], np.maximum(np.abs(walls.extent[:, self.across]), 0.05)
        per_metre = (np.abs(v[:, None] - v) < widths / 2) @ (walls.down / widths[:, None])
        return np.asarray(
            worst + 2 * per_metre[np.abs(per_metre).argmax(axis=0), range(len(worst))] / self.span
        )

    def _section(self, strip: Strip, v: float) -> Section:
        first, last = (seat.at[self.along] for seat in strip.seats)
        stations = np.linspace(first, last, 25).tolist()
        heights = surfaces_at(self.bay.decks, [strip.shape.point(u, v) for u in stations])
        return tuple(
            (round(abs(u - first), 3), round(z - heights[0], 3))
            for u, z in zip(stations, heights, strict=True)
        )

    def _trusses(self, pattern: str) -> list[Truss]:
        if pattern not in PATTERNS:
            raise OutOfRangeError(f"There is no truss pattern {pattern}; there are {', '.join(PATTERNS)}.")
        return self.frame.remembered((self, pattern), lambda: self._following(pattern))

    def _following(self, pattern: str) -> list[Truss]:
        """Toward a hip the top is cut off flat, and only a Howe truss can follow that."""
        first, *others = (each.section for each in self.stations)
        fallback = pattern if pattern.startswith("howe") else "howe-6"
        found = [
            truss_of(first, pattern),
            *(truss_of(each, pattern) or truss_of(each, fallback) for each in others),
        ]
        return [truss for truss in found if truss] if all(found) else []

    def _loaded(self, spec: Spec) -> list[tuple[Truss, float]]:
        trusses = self._trusses(spec["bracing"]) if self.stations else []
        if not trusses:
            raise OutOfRangeError(f"A {spec['bracing']} truss cannot follow this roof.")
        widths = (
            (spec["spacing"] + each.extra_width) / (spec.get("plies", 1) if each.extra_width else 1)
            for each in self.stations
        )
        return list(zip(trusses, widths, strict=True))

    def _member(self, spec: Spec, part: Part) -> Member:
        return pack_of(
            self.settings.profile(spec["web" if part == "web" else "profile"], self.id), 1, "single"
        )

    def _forces(self, truss: Truss, width: float) -> Iterator[tuple[Floats, float, str]]:
        """Bar tensions with the variable load on the whole span or on either half, and the load on the top chord."""
        whole = truss.unit_forces.sum(axis=1)
        for permanent, variable, name in self.pressures:
            for part in (whole, *truss.unit_forces.T):
                yield width * (permanent * whole + variable * part), width * abs(permanent + variable), name

    def _bars(self, truss: Truss, width: float, part: Part, spec: Spec) -> Check | None:
        """The check of the part's worst bar. Many candidates share a profile, and with it this check."""
        member = self._member(spec, part)
        key = self, truss, width, part, member
        return self.frame.remembered(key, lambda: self._worst_bar(truss, width, part, member))

    def _worst_bar(self, truss: Truss, width: float, part: Part, member: Member) -> Check | None:
        """The last of those that tie."""
        groups = self.frame.remembered(
            (self, truss, width, part), lambda: list(self._groups(truss, width, part))
        )
        bars = []
        for length, loads, names in groups:
            across = length if part == "web" else min(length, BRIDGING)
            column = members.compression(member, length, across, across)
            beam = members.flexure(member, min(length, BRIDGING))
            ratios = members.axial_with_bending_each(member, loads, column, beam, length, self.method)
            row = governing_row(np.array(ratios))
            rank = not ratios[row] <= FULL, ratios[row] if math.isfinite(ratios[row]) else 0.0
            bars.append((rank, (*loads[row], column, beam, length, self.method, names[row])))
        return members.axial_with_bending(member, *max(bars[::-1], key=itemgetter(0))[1]) if bars else None

    def _groups(self, truss: Truss, width: float, part: Part) -> Iterator[_Group]:
        bars, forces = np.flatnonzero(truss.part(part)), list(self._forces(truss, width))
        ceiling = _CEILING * width * self.settings.project.framing.roof_ceiling
        for length in sorted(set(truss.lengths[bars].round(3).tolist())):
            alike = bars[np.abs(truss.lengths[bars] - length) < 1e-3]
            axial = np.concatenate([-tension[alike] for tension, _, _ in forces])
            loads = [{"top": on_top, "bottom": ceiling, "web": 0.0}[part] for _, on_top, _ in forces]
            moments = np.concatenate([load * truss.spans[alike] ** 2 / 8 for load in loads])
            names = [name for _, _, name in forces for _ in alike]
            yield _Group(length, list(zip(axial.tolist(), moments.tolist(), strict=True)), names)

    def _sag(self, truss: Truss, width: float, spec: Spec) -> Check:
        """By virtual work, plus the top chord's own sag between joints."""
        pressure, cases = self._pressure, self.frame.cases
        live = max(pressure[cases.index("Lr")], pressure[cases.index("S")]) + pressure[cases.index("L")]
        total, span = live + pressure[cases.index("D")], float(np.ptp(truss.joints[:, 0]))
        chord, top = self._member(spec, "top"), truss.part("top")
        areas = np.where(truss.part("web"), members.area(self._member(spec, "web")), members.area(chord))
        stretch = float((truss.unit_forces.sum(axis=1) * truss.virtual_forces * truss.lengths / areas).sum())
        between = (
            5 * (truss.spans[top] * truss.lengths[top]) ** 2 / (384 * members.properties(chord.profile).ix)
        )
        load, divisor = max((live, 360), (total, 240), key=lambda pair: pair[0] * pair[1])
        return compare(
            "Deflection of the truss",
            DEFLECTION_CLAUSE,
            load * width * (stretch + float(between.max())) / members.E,
            span / divisor,
            "m",
            combination="L" if divisor == 360 else "D + L",
            formula=f"ΣN·n·l/(E·A) + 5·w·l⁴/(384·E·I) ≤ L/{divisor}",
            inputs=(Value("w", load * width, "N/m"), Value("L", span, "m")),
        )

    def _joint_force(self, spec: Spec) -> Extreme:
        """The greatest bar force, which is more than the reaction that the same screws tie down."""
        loaded = self._loaded(spec)
        forces = (each for truss, width in loaded for each in self._forces(truss, width))
        greatest = (Extreme(round(float(np.abs(tension).max()), 6), name) for tension, _, name in forces)
        return self.frame.remembered((self, "joint", *loaded), lambda: max(greatest))

    def _screws(self, spec: Spec) -> int:
        thinner = min((self._member(spec, part).profile for part in _PARTS), key=lambda each: each.thickness)
        return screws_for(self._joint_force(spec).value, self.settings.screw, thinner, thinner, self.method)

    def _mass(self, spec: Spec) -> float:
        lengths = self._trusses(spec["bracing"])[0].length_of
        return sum(members.mass_per_length(self._member(spec, part)) * lengths[part] for part in _PARTS)


def _worst(checks: Iterable[Check]) -> Check | None:
    """The last of those that tie."""
    return max(
        list(checks)[::-1], key=lambda check: (check.status == "fail", check.ratio or 0.0), default=None
    )


def _above_supports(section: Section) -> Section:
    span, end = section[-1]
    return tuple((s, max(round(z - end * s / span, 3), 0.0)) for s, z in section)


def _rise(section: Section) -> float:
    (_, start), (span, end) = section[0], section[-1]
    return max(z - start - (end - start) * s / span for s, z in section)
