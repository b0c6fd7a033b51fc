"""The checks of one shear wall: strength, the tables' conditions, drift, and the screws in its tracks."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from ifc_cfs.catalog.hardware import Screw
from ifc_cfs.catalog.profile import Profile
from ifc_cfs.checks.frame import Frame, Spec
from ifc_cfs.checks.item import FIT_TOLERANCE, Item, none_fails
from ifc_cfs.checks.joints import per_metre, screw_group, times
from ifc_cfs.checks.shear_panels import Sheathed
from ifc_cfs.checks.sway import drift_height, drift_of, seismic_shear, swaying
from ifc_cfs.checks.upright import NO_WIND, is_multiple
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import Check, Value, compare, not_checked, require
from ifc_cfs.common.extremes import peak
from ifc_cfs.common.terms import LateralAction
from ifc_cfs.loadpath.forces import Vertical
from ifc_cfs.loadpath.graph import Node
from ifc_cfs.loads.combinations import Combinations, Extreme
from ifc_cfs.resistance import members
from ifc_cfs.resistance.members import Member
from ifc_cfs.resistance.strength import Strength
from ifc_cfs.resistance.walls import Bracing, Framing
from ifc_cfs.structure.geometry import Floats
from ifc_cfs.structure.model import Segment

_JOINT_SPACINGS = (0.6, 0.4, 0.3, 0.2, 0.15, 0.1, 0.075, 0.05, 0.025)
_MOST_NESTED = 4


class ShearWall(Item):
    """`joint_spacing` is that of the pairs of screws that fix its tracks to the floors.

    `plies` are the studs nested in a strap wall's bottom track, to bring the strap's pull to the anchors.
    """

    fields = (
        *("profile", "track", "spacing", "sheathing", "faces", "screw_spacing", "blocked", "screws"),
        *("back", "back_screw_spacing", "joint_spacing", "plies"),
    )

    def __init__(self, frame: Frame, node: Node) -> None:
        super().__init__(frame, node)
        self.segment: Segment = node.member
        self.line = frame.lateral.line_of[self.id]
        self.shear = frame.lateral.shear_in(self.segment)

    @cached_property
    def seismic(self) -> Extreme:
        return self.demands.seismic.magnitude(self.shear)

    @cached_property
    def wind(self) -> Extreme:
        return self.demands.wind.magnitude(self.shear)

    @cached_property
    def delivered(self) -> Floats:
        """Its shear by case, with the most that it can deliver in the capacity cases."""
        return self.frame.cases.with_capacity(
            self.shear, self.frame.analysis.forces.capacity_factors[self.id]
        )

    @cached_property
    def at_capacity(self) -> Extreme:
        return self.demands.members.magnitude(self.delivered)

    def framing_at(self, thickness: float) -> Framing | None:
        """The lightest studs, no weaker than the wall's own, whose studs and track are at least this thick."""
        base, spacing = (
            self.frame.profile(self.segment.wall_id),
            self.frame.spec(self.segment.wall_id)["spacing"],
        )
        limits, least = self.settings.code.framing_limits, thickness - 1e-6
        offered = (base, *self.settings.structural_studs)
        if self.settings.borrows_profiles and self.segment.system != "strap":
            offered = self.settings.tabulated.studs
        studs = (s for s in offered if _no_weaker(s, base) and s.designation_thickness >= least)
        for stud in self.profiles(studs):
            tracks = self.settings.tracks_for(stud)
            matching = [each for each in tracks if each.designation_thickness >= least] or list(tracks[-1:])
            for track in self.profiles(matching[:1], "track"):
                return Framing(stud, track, self.fixed.get("spacing", spacing), limits)
        return None

    def spec_of(self, bracing: Bracing, framing: Framing) -> Spec:
        given = {key: value for key, value in vars(bracing).items() if value is not None}
        return Spec(
            {
                "profile": framing.stud.name,
                "track": framing.track.name,
                "spacing": framing.spacing,
                **given,
                **self.fixed,
            }
        )

    def detailed(self, spec: Spec) -> Spec:
        """With the joints that the wall's present forces need."""
        wall = Sheathed.of(self.frame, self.segment, spec)
        spacing = next((s for s in _JOINT_SPACINGS if none_fails(self._joints(wall, s))), _JOINT_SPACINGS[-1])
        details = Spec(spec, joint_spacing=self.fixed.get("joint_spacing", spacing))
        if self.segment.system == "strap":
            plies = next(
                (n for n in range(1, _MOST_NESTED) if self._track(wall, n).status == "pass"), _MOST_NESTED
            )
            details["plies"] = self.fixed.get("plies", plies)
        return details

    def racking(self, wall: Sheathed) -> Iterator[Check]:
        yield wall.strength("seismic").check(
            "Seismic shear", self.seismic.value, self.method, self.seismic.combination
        )
        if self.frame.loading.wind:
            yield wall.strength("wind").check(
                "Wind shear", self.wind.value, self.method, self.wind.combination
            )
        yield from wall.conditions

    def frames_alike(self, spec: Spec) -> bool:
        """Whether its studs are covered by the checks of the wall that it is part of."""
        if "profile" not in spec:
            return False
        wall, stud = self.segment.wall_id, self.settings.profile(spec["profile"], self.id)
        return is_multiple(self.frame.spec(wall)["spacing"], spec["spacing"]) and _no_weaker(
            stud, self.frame.profile(wall)
        )

    def suits(self, spec: Spec) -> bool:
        """Whether the sheathing is strong enough, on studs that suit its wall."""
        return self.frames_alike(spec) and none_fails(
            self.guarded(self.racking(Sheathed.of(self.frame, self.segment, spec)))
        )

    def checks(self, spec: Spec) -> Iterator[Check]:
        wall = Sheathed.of(self.frame, self.segment, spec)
        yield from self.racking(wall)
        if not self.frame.loading.wind:
            yield NO_WIND
        base = self.frame.profile(self.segment.wall_id).name
        note = f"Its studs must be as deep, as stout and as close as those checked for the wall, {base}."
        yield require("Studs of the shear wall", "The wall's own checks", self.frames_alike(spec), note)
        if not self.node.level.wall_by_id[self.segment.wall_id].wall.reaches_deck:
            yield require(
                "Height of the wall", "Statics", False, "It stops short of the deck that it is to hold."
            )
        yield from self._among_unlike(wall)
        yield from self._drift(wall)
        yield from self._joints(wall, spec["joint_spacing"])
        if self.segment.system == "strap":
            yield self._track(wall, spec["plies"])

    def remedy(self, spec: Spec) -> str:
        """It is the whole line that needs one."""
        return ""

    def values(self, spec: Spec) -> dict[str, Any]:
        start, end = self.placed([self.segment.run.start, self.segment.run.end])
        cases, framed = self.frame.cases, self.node.level.wall_by_id[self.segment.wall_id]
        overturning = self._overturning()
        values = {
            "start_m": start,
            "end_m": end,
            "length_m": self.segment.run.length,
            "height_m": self.segment.height,
            "base_m": framed.wall.base,
            "thickness_m": framed.wall.thickness,
            "wall": self.segment.wall_id,
            "line": self.line.id,
            "direction": self.segment.run.axis or "skew",
            "system": self.segment.system,
            "wall_type": "II" if self.segment.perforation else "I",
            "seismic_shear_N": seismic_shear(self.frame, self.segment),
            "seismic_overturning_Nm": peak(overturning[cases.seismic]),
            "wind_shear_N": peak(self.shear[cases.wind]),
            "wind_overturning_Nm": peak(overturning[cases.wind]),
            "shear_N": self.by_case(self.shear),
        }
        if cases.mask(rigid=True).any():
            values["stiffness_N_m"] = self.by_case(self._secant_stiffness())
        return values if self.drift is None else {**values, "drift_m": self.drift}

    @cached_property
    def drift(self) -> float | None:
        """That of its whole line. Only the final checks ask for it, when no specification changes any more."""
        frame, factor = self.frame, self.frame.analysis.factors[self.node.level.id]
        return frame.remembered(
            ("drift", self.line, frame.analysis), lambda: drift_of(frame, self.line, factor)
        )

    def _secant_stiffness(self) -> Floats:
        """By case, as the rigid diaphragm found it."""
        model = next(
            each for each in self.frame.lateral.models[self.node.level.id] if self.segment in each.segments
        )
        shared = self.frame.analysis.forces.distributions[model.diaphragm.id]
        return np.asarray(shared.stiffness[model.segments.index(self.segment)])

    def _overturning(self) -> Floats:
        """At its base, about its middle: the lateral cases' forces in its chords, posts and studs."""
        path, run = self.frame.path, self.segment.run
        framed = self.node.level.wall_by_id[self.segment.wall_id]
        posts = [p for p in self.frame.posts_in(framed) if -1e-3 <= run.station(p.at) <= run.length + 1e-3]
        studs = path.vertical(framed.id, "overturning").between(run, 0.0, run.length)
        loads = Vertical.join(
            [studs, *(path.vertical(post.id, "overturning") for post in posts)], len(self.shear)
        )
        return np.asarray((run.along(loads.at) - run.length / 2) @ loads.down)

    def _among_unlike(self, wall: Sheathed) -> Iterator[Check]:
        """Unlike sheathing along one line does not add up: the weakest everywhere, or the strongest alone."""
        walls = [
            wall if each is self.segment else Sheathed.of(self.frame, each) for each in self.line.segments
        ]
        if len({each.bracing for each in walls}) == 1:
            return
        shear = np.sum([self.frame.lateral.shear_in(each) for each in self.line.segments], axis=0)
        cases: list[tuple[LateralAction, Combinations]] = [("seismic", self.demands.seismic)]
        for action, rows in cases + ([("wind", self.demands.wind)] if self.frame.loading.wind else []):
            strengths = [each.strength(action).available(self.method) for each in walls]
            widths = [
                each.opening_factor * sum(map(each.system.effective_width, each.panels)) for each in walls
            ]
            per_metre = [strength / width for strength, width in zip(strengths, widths, strict=True)]
            strongest = walls[per_metre.index(max(per_metre))].bracing
            alone = sum(
                strength for each, strength in zip(walls, strengths, strict=True) if each.bracing == strongest
            )
            everywhere, (force, combination) = min(per_metre) * sum(widths), rows.magnitude(shear)
            yield compare(
                "Unlike walls on one line",
                "NSR-10 F.4.A.5.1.3.1.1.3",
                force,
                max(everywhere, alone),
                "N",
                combination=combination,
                formula="ΣV ≤ max(V1, V2)",
                inputs=(Value("V1", everywhere, "N"), Value("V2", alone, "N")),
            )

    def _drift(self, wall: Sheathed) -> Iterator[Check]:
        rules = self.frame.analysis.seismic.drift_rules
        if self.drift is None:
            yield not_checked(
                "Drift",
                rules[0].clause,
                "A wall, chord or hold-down of this line lacks a usable specification.",
            )
            return
        sway = swaying(self.frame, self.segment, self.frame.levers[self.id])
        force, parts, height = (
            sway.force_at(self.drift),
            sway.flexibility,
            drift_height(self.node.level, self.line),
        )
        movement = sway.anchorage * sway.lever * force
        terms = (parts.bending * force, parts.shear * force, parts.slip * force**2, parts.aspect * movement)
        inputs = (
            *(Value(name, term, "m") for name, term in zip(("δ1", "δ2", "δ3", "δ4"), terms, strict=True)),
            *(Value("V", force, "N"), Value("δv", movement, "m"), *parts.inputs),
        )
        note = f"The walls of line {self.line.id} move together, and V is this one's part of their shear. {parts.note}"
        for rule in rules:
            factor = amplification(rule.amplification, self.segment)
            yield compare(
                rule.name,
                f"{rule.clause}; {parts.clause}",
                factor * self.drift,
                rule.limit * height,
                "m",
                combination="E",
                formula=f"k·(δ1 + δ2 + δ3 + δ4) ≤ {rule.limit:g}·hs, with the terms of {parts.formula}",
                inputs=(Value("k", factor), Value("hs", height, "m"), *inputs),
                note=note.strip(),
            )
        if self.settings.project.lateral.carries_masonry:
            yield from self._masonry(
                wall, amplification(rules[0].amplification, self.segment) * self.drift / height
            )

    def _masonry(self, wall: Sheathed, drift_ratio: float) -> tuple[Check, ...]:
        """The diaphragm checks the drift again, with its own deflection added."""
        frame = self.frame
        offset = any(line is None for line in frame.lateral.line_below.values())
        flexible = self.settings.project.lateral.diaphragm != "rigid"
        return wall.system.masonry_conditions(
            wall.bracing, frame.storey_count, self.node.level.height, flexible, offset, drift_ratio
        )

    def _joints(self, wall: Sheathed, spacing: float) -> Iterator[Check]:
        screw, track = self.settings.screw, wall.framing.track
        force, combination = self.at_capacity
        unit_shear = force / (wall.opening_factor * wall.sheathed_length)
        pair = _row_of_pairs(screw, track, spacing)
        yield pair.check("Screws in the tracks", unit_shear, self.method, combination)
        if self.segment.perforation and not self.node.level.wall_by_id[self.segment.wall_id].grounded:
            note = (
                "A second row of pairs takes the uplift along a Type II "
                "wall (NSR-10 F.4.A.5.1.4.2.2.3), as strap ties."
            )
            ties = replace(pair, note=note)
            yield ties.check("Uplift along a Type II wall", unit_shear, self.method, combination)

    def _track(self, wall: Sheathed, plies: int) -> Check:
        spacing = wall.framing.spacing
        note = f"{plies} × {wall.framing.stud.name} nested in the bottom track."
        strut = times(members.compression(Member(wall.framing.stud), spacing, spacing, spacing), plies, note)
        return strut.check(
            "Strut between the straps", self.at_capacity.value, self.method, self.at_capacity.combination
        )


def amplification(by_axis: Any, segment: Segment) -> float:
    return float(by_axis[segment.run.axis] if segment.run.axis else max(by_axis.values()))


@lru_cache(maxsize=256)
def _row_of_pairs(screw: Screw, track: Profile, spacing: float) -> Strength:
    return per_metre(screw_group(screw, 2, track, track), spacing)


def _no_weaker(stud: Profile, than: Profile) -> bool:
    as_deep = abs(stud.depth - than.depth) <= FIT_TOLERANCE / 2
    return (
        as_deep
        and stud.thickness >= than.thickness
        and stud.flange >= than.flange
        and stud.fy >= 0.999 * than.fy
    )
