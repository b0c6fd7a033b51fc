"""A diaphragm: its sheathing, shape, chords and deflection, and whether it is as flexible as was assumed."""

import math
from collections.abc import Iterator
from dataclasses import asdict, replace
from itertools import combinations
from typing import Any

import numpy as np
import shapely

from ifc_cfs.building.model import Deck
from ifc_cfs.checks.frame import Frame, Spec
from ifc_cfs.checks.item import none_fails
from ifc_cfs.checks.struts import Strut, deck_factors
from ifc_cfs.checks.sway import drift_height, drift_of, twist_of
from ifc_cfs.checks.upright import NO_WIND
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import Check, Value, compare, not_checked, require
from ifc_cfs.common.terms import AXES, Axis
from ifc_cfs.loadpath.graph import Node
from ifc_cfs.loadpath.spans import Span
from ifc_cfs.loads.combinations import Extreme
from ifc_cfs.resistance import members
from ifc_cfs.resistance.diaphragms import (
    Decking,
    Deflection,
    decking_options,
    diaphragm_deflection,
    diaphragm_strength,
    max_aspect,
)
from ifc_cfs.structure.bays import level_at
from ifc_cfs.structure.diaphragms import DECK_REACH
from ifc_cfs.structure.geometry import NOISE, Floats
from ifc_cfs.structure.model import Diaphragm

_OPEN_FRONT = "NSR-10 F.4.A.6.2.5.1"
_FLEXIBLE, _RIGID = "Flexible diaphragm", "Rigid diaphragm"
# Decks whose edges differ in height by more than a joist's depth share no chord.
_STEP = 0.45
_LONGEST_OPEN_FRONT = 7.6
# An eave or a slab edge that projects no further than this is no open front; nor is a nook this short a span.
_PROJECTION = 1.8
_THIN_TOPPING = 0.038


class DiaphragmItem(Strut):
    """`profile`, `plies` and `screws` are those of its chords."""

    fields = ("sheathing", "blocked", "screw_spacing", "profile", "plies", "screws")

    def __init__(self, frame: Frame, node: Node) -> None:
        super().__init__(frame, node)
        self.diaphragm: Diaphragm = node.member
        self.model = next(
            each for each in frame.lateral.models[node.level.id] if each.diaphragm is self.diaphragm
        )
        self.shared = frame.analysis.forces.distributions[self.id]
        self.seismic = frame.analysis.seismic

    @property
    def joint_factor(self) -> float:
        return self.seismic.connection_factor

    @cached_property
    def forces(self) -> dict[Axis, tuple[Floats, Floats]]:
        """Unit shear and chord force, by station and case. Shear from walls that end on it comes with overstrength."""
        own = deck_factors(self.frame, self.node)
        cases = self.frame.cases.all
        transfer = np.array(
            [self.seismic.overstrength[c.axis or "x"] if c.action == "E" else 1.0 for c in cases]
        )
        found = {}
        for axis, deck in self.shared.deck.items():
            shear, chord = (
                deck.own[n] * own + deck.transfer[n] * transfer + deck.redistributed[n] for n in (0, 1)
            )
            found[axis] = shear, chord
        return found

    @cached_property
    def unit_shears(self) -> tuple[Extreme, Extreme]:
        shears = np.concatenate([shear for shear, _ in self.forces.values()])
        return self.demands.seismic.magnitude(shears * self.joint_factor), self.demands.wind.magnitude(shears)

    @cached_property
    def chord_force(self) -> Extreme:
        chords = np.concatenate([chord for _, chord in self.forces.values()])
        return max(self.demands.seismic.magnitude(chords), self.demands.wind.magnitude(chords))

    @cached_property
    def spans(self) -> list[tuple[Axis, Span]]:
        return [
            (axis, span)
            for axis in AXES
            for span in self.model.spans[axis].spans
            if span.length > _PROJECTION
        ]

    def candidates(self) -> Iterator[Spec]:
        names = ("Chord compression", "Chord tension", "Chord splice")
        struts = list(self.struts(self.chord_force.value))
        strong = (
            s
            for s in struts
            if all(c.status == "pass" for c in self.axial_checks(s, self.chord_force, names))
        )
        chord = next(strong, struts[-1] if struts else Spec())
        for decking in decking_options():
            yield Spec({**asdict(decking), **chord, **self.fixed})

    def passes(self, spec: Spec) -> bool:
        """The sheathing is sized by what it can change."""
        return none_fails(self.guarded(self._sheathing(spec)))

    def checks(self, spec: Spec) -> Iterator[Check]:
        yield from self._storey_checks()
        yield from self._open_fronts()
        yield from self._sheathing(spec)
        yield from self.axial_checks(
            spec, self.chord_force, ("Chord compression", "Chord tension", "Chord splice")
        )
        if self.settings.project.lateral.diaphragm == "flexible":
            yield self._flexibility(spec)
        elif self.settings.project.lateral.diaphragm == "rigid":
            yield self._rigidity(spec)
        yield from self._in_one_piece()
        if not self.frame.loading.wind:
            yield NO_WIND

    def remedy(self, spec: Spec) -> str:
        if {check.name for check in self.all_checks(spec) if check.status == "fail"} in (
            {_FLEXIBLE},
            {_RIGID},
        ):
            return 'Set diaphragm = "envelope" in [lateral], which covers both a flexible and a rigid deck.'
        return self.last_remedy(spec) if self.passes(spec) else super().remedy(spec)

    def last_remedy(self, spec: Spec) -> str:
        return "Add a line of shear walls where the deck spans or projects furthest, and stack the walls above on it."

    def values(self, spec: Spec) -> dict[str, Any]:
        outline = self.diaphragm.outline
        own = np.sum(
            [
                loads.force.sum(axis=0)
                for source, loads in self.frame.path.arrivals(self.id, "shear")
                if not source
            ],
            axis=0,
        )
        return {
            "outline_m": self.placed(shapely.get_coordinates(outline.exterior)[:-1]),
            "voids_m": [self.placed(shapely.get_coordinates(ring)[:-1]) for ring in outline.interiors],
            "top_m": self.node.level.storey.top,
            "area_m2": outline.area,
            "unit_shear_N_m": max(self.unit_shears).value,
            "chord_force_N": self.chord_force.value,
            "force_N": self.by_case(own.sum(axis=1)),
        }

    def _sheathing(self, spec: Spec) -> Iterator[Check]:
        decking = _decking(spec)
        seismic, wind = self.unit_shears
        yield diaphragm_strength(decking, "seismic").check(
            "Seismic shear", seismic.value, self.method, seismic.combination
        )
        if self.frame.loading.wind:
            yield diaphragm_strength(decking, "wind").check(
                "Wind shear", wind.value, self.method, wind.combination
            )
        if self.settings.project.lateral.carries_masonry:
            note = "A deck that braces masonry must be blocked."
            yield require("Masonry carried: blocking", "NSR-10 F.4.A.6.2.2.2", decking.blocked, note)
        between = [span for _, span in self.spans if len(span.supports) == 2]
        if between:
            span = max(between, key=lambda each: round(each.length / each.depth, 6))
            aspect, limit = span.length / span.depth, max_aspect(decking)
            note = (
                f"It spans {span.length:.2f} m with a depth of {span.depth:.2f} "
                f"m; the ratio may be at most {limit:g}."
            )
            yield require("Aspect ratio", "NSR-10 F.4.A.6.2.4.1.1(a)", aspect <= limit + NOISE, note)
        if self.spans:
            deflection = self._deflection_check(spec)
            yield deflection
            if self.settings.project.lateral.carries_masonry:
                yield self._masonry_drift(deflection.demand or 0.0)

    def _deflection(self, spec: Spec, axis: Axis, span: Span, shears: Floats) -> Deflection:
        """A cantilever bends as half of a span twice as long."""
        shear = float(np.abs(shears[span.stations][:, self.frame.cases.seismic]).max())
        length = span.length * (1 if len(span.supports) == 2 else 2)
        return diaphragm_deflection(
            _decking(spec), shear, length, span.depth, members.area(self.pack(spec)), self._thickness
        )

    @cached_property
    def _thickness(self) -> float:
        return min(self.frame.profile(bay.id).designation_thickness for bay in self.node.level.bays)

    def _deflection_check(self, spec: Spec) -> Check:
        rule, factor = self.seismic.drift_rules[0], self.frame.analysis.factors[self.node.level.id]
        found = [
            (axis, self._deflection(spec, axis, span, self._under_e(axis) * factor))
            for axis, span in self.spans
        ]
        axis, worst = max(found, key=lambda each: round(rule.amplification[each[0]] * each[1].total, 9))
        return compare(
            "Diaphragm deflection",
            f"{worst.clause}; {rule.clause}",
            rule.amplification[axis] * worst.total,
            rule.limit * self.node.level.height,
            "m",
            combination=f"E{axis}",
            formula=f"a·δ ≤ {rule.limit:g}·h, with δ = {worst.formula}",
            inputs=(
                Value("a", rule.amplification[axis]),
                Value("h", self.node.level.height, "m"),
                *worst.inputs,
            ),
            note=(
                "It is measured from the walls at its ends, and held to "
                "the storey's drift limit. Splices do not slip."
            ),
        )

    def _masonry_drift(self, deflection: float) -> Check:
        factor = max(self.seismic.drift_rules[0].amplification.values())
        walls, height = (
            factor * max(each or 0.0 for each in (0.0, *self._drifts.values())),
            self.node.level.height,
        )
        straps = any(each.system == "strap" for line in self.diaphragm.lines for each in line.segments)
        limit = 0.005 if straps else 0.007
        return compare(
            "Masonry carried: drift",
            "NSR-10 F.4.A.5.3.2.3" if straps else "NSR-10 F.4.A.5.1.2.4",
            deflection + walls,
            limit * height,
            "m",
            combination="E",
            formula=f"δ deck + δ walls ≤ {limit:g}·h",
            inputs=(Value("δ deck", deflection, "m"), Value("δ walls", walls, "m"), Value("h", height, "m")),
        )

    def _under_e(self, axis: Axis) -> Floats:
        deck = self.shared.deck[axis]
        return deck.own[0] + deck.transfer[0] + deck.redistributed[0]

    def _open_fronts(self) -> Iterator[Check]:
        fronts = [span for _, span in self.spans if len(span.supports) == 1]
        if fronts:
            limit = 1.0 if self.frame.storey_count == 1 else 2 / 3
            span = max(
                fronts,
                key=lambda each: round(
                    max(each.length / _LONGEST_OPEN_FRONT, each.length / each.depth / limit), 6
                ),
            )
            allowed = min(_LONGEST_OPEN_FRONT, limit * span.depth)
            note = f"The deck projects {span.length:.2f} m past its last wall line and may project {allowed:.2f} m."
            holds = span.length <= allowed + NOISE and not self.settings.project.lateral.carries_masonry
            yield require("Open front", _OPEN_FRONT, holds, note)

    def _in_one_piece(self) -> Iterator[Check]:
        """Where the method's picture of the deck, one plane held in both directions, does not fit."""
        if self.diaphragm.lines and not all(self.model.spans[axis].supports for axis in AXES):
            why = (
                "In one direction no wall lies within 60° of the load, so the deck's own shear is not known."
            )
            yield not_checked("Spans of the deck", "Limits of use", why)
        if self._has_loose_step:
            why = "The deck steps in height where no line of shear walls joins its two levels."
            yield not_checked("Step in the deck", "Limits of use", why)

    @cached_property
    def _has_loose_step(self) -> bool:
        return any(self._steps_between(*pair) for pair in combinations(self.diaphragm.decks, 2))

    def _steps_between(self, first: Deck, second: Deck) -> bool:
        if not first.outline.dwithin(second.outline, DECK_REACH):
            return False
        joint = first.outline.boundary.intersection(second.outline.buffer(DECK_REACH))
        if joint.length <= _PROJECTION:
            return False
        lines = np.array([line.run.line for line in self.diaphragm.lines], dtype=object)
        # Widened one by one, which is far quicker than widening their network.
        held = shapely.buffer(
            lines[shapely.dwithin(lines, joint, 2 * DECK_REACH)], 2 * DECK_REACH, quad_segs=16
        )
        joint = joint.difference(shapely.union_all([shapely.Polygon(), *held]))
        if joint.length <= _PROJECTION:
            return False
        at = joint.representative_point().coords[0]
        return abs(level_at(first, at) - level_at(second, at)) > _STEP + DECK_REACH * math.tan(second.slope)

    @cached_property
    def _drifts(self) -> dict[str, float | None]:
        return {line.id: drift_of(self.frame, line) for line in self.diaphragm.lines}

    def _deck_and_walls(self, spec: Spec) -> list[tuple[float, float]]:
        """In each direction, the deflection of the longest span under tributary load, and its two lines' drift."""
        found = []
        for axis in AXES:
            spans = [span for each, span in self.spans if each == axis and len(span.supports) == 2]
            if span := max(spans, key=lambda each: round(each.length, 6), default=None):
                deck = self.shared.deck[axis]
                walls = np.mean([self._drifts[support.lines[0].id] or 0.0 for support in span.supports])
                found.append(
                    (self._deflection(spec, axis, span, deck.own[0] + deck.transfer[0]).total, float(walls))
                )
        return sorted(found, key=lambda pair: pair[0] / max(pair[1], 1e-12)) or [(0.0, 0.0)]

    def _measured(self, name: str, deck: float, walls: float) -> Check:
        clause = self.seismic.flexibility_clause
        if None in self._drifts.values() or not self._drifts:
            return not_checked(name, clause, "The drift of its walls is not known.")
        note = (
            f"The deck deflects {deck * 1e3:.1f} mm and its walls drift {walls * 1e3:.1f} mm; "
            f"flexible means over twice."
        )
        inputs = (Value("δ deck", deck, "m"), Value("δ walls", walls, "m"))
        return require(name, clause, (deck > 2 * walls) == (name == _FLEXIBLE), note, inputs)

    def _rigidity(self, spec: Spec) -> Check:
        return self._measured(_RIGID, *self._deck_and_walls(spec)[-1])

    def _flexibility(self, spec: Spec) -> Check:
        check, deemed = (
            self._measured(_FLEXIBLE, *self._deck_and_walls(spec)[0]),
            self.seismic.deemed_flexible_clause,
        )
        if check.status == "fail" and deemed and self._is_deemed_flexible(self._drifts):
            why = (
                "It counts as flexible all the same: a light frame with a thin topping, "
                "every line within its drift limit."
            )
            return replace(check, status="pass", clause=deemed, note=f"{check.note} {why}")
        return check

    def _is_deemed_flexible(self, drifts: dict[str, float | None]) -> bool:
        rule, level = self.seismic.drift_rules[0], self.node.level
        within = all(
            max(rule.amplification.values()) * (drifts[line.id] or 0.0)
            <= rule.limit * drift_height(level, line) * (1 + 1e-9)
            for line in self.diaphragm.lines
        )
        return within and (self.settings.project.lateral.topping or 0.0) <= _THIN_TOPPING + NOISE

    def _storey_checks(self) -> Iterator[Check]:
        analysis, level = self.frame.analysis, self.node.level
        yield compare(
            "P-delta stability",
            self.seismic.stability.clause,
            analysis.stability[level.id],
            self.seismic.stability.limit,
            combination="D + L + E",
            formula="θ = P·Δ/(V·h)",
            inputs=(Value("h", level.height, "m"),),
        )
        if self.frame.cases.mask(rigid=True).any():
            yield require(
                "Wall stiffness",
                "Iteration",
                self.shared.converged,
                "The walls' secant stiffness must settle.",
            )
        twists = [
            (axis, t) for axis in AXES if (t := twist_of(self.frame, level, self.model, self.shared, axis))
        ]
        for rule in (each for each in self.seismic.drift_rules if each.edge_allowance and twists):
            beyond, axis = max(
                (rule.amplification[axis] * twist.beyond_centre, axis) for axis, twist in twists
            )
            yield compare(
                "Drift at the edge",
                rule.clause,
                beyond * analysis.factors[level.id],
                (rule.edge_allowance or 0.0) * level.height,
                "m",
                combination=f"E{axis}",
                formula=f"Δ edge − Δ centre of mass ≤ {rule.edge_allowance:g}·h",
                inputs=(Value("h", level.height, "m"),),
            )


def _decking(spec: Spec) -> Decking:
    return Decking(spec["sheathing"], spec["blocked"], spec["screw_spacing"])
