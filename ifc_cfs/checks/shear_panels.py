"""A shear wall as specified: its strength, and how far it moves."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import field, replace
from functools import lru_cache

from ifc_cfs.checks.frame import Frame, Spec, tie_mark
from ifc_cfs.checks.joints import times
from ifc_cfs.checks.settings import Settings
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import Check, Value, require
from ifc_cfs.common.frozen import frozen
from ifc_cfs.common.terms import LateralAction
from ifc_cfs.resistance import members
from ifc_cfs.resistance.hold_downs import Tie, tie_named
from ifc_cfs.resistance.strength import Strength
from ifc_cfs.resistance.walls import (
    Bracing,
    Flexibility,
    Framing,
    Panel,
    WallSystem,
    opening_factor,
    type_two_conditions,
)
from ifc_cfs.structure.geometry import total_length
from ifc_cfs.structure.model import CHORD_INSET, Post, Segment

_FIELDS = (
    *("profile", "track", "spacing", "sheathing", "faces", "screw_spacing"),
    *("blocked", "screws", "back", "back_screw_spacing"),
)
_LEAST_SHEATHED = 0.1
# One object for equal values, since the caches of strengths find that one soonest.
_bracing, _framing = lru_cache(maxsize=256)(Bracing), lru_cache(maxsize=256)(Framing)


def bracing_of(spec: Spec) -> Bracing:
    return _bracing(
        spec["sheathing"],
        spec["faces"],
        spec.get("screw_spacing"),
        spec.get("blocked", True),
        spec.get("screws"),
        spec.get("back"),
        spec.get("back_screw_spacing"),
    )


@lru_cache(maxsize=64)
def panels_of(segment: Segment) -> list[Panel]:
    piers = segment.perforation.piers if segment.perforation else [segment.extent]
    return [Panel(round(high - low, 6), round(segment.height, 6)) for low, high in piers]


def perforation_factor(segment: Segment) -> float:
    """Ca. Outside its table the wall's own check fails, and the table's least value serves its neighbours."""
    if segment.perforation is None:
        return 1.0
    share = total_length(segment.perforation.piers) / segment.run.length
    return opening_factor(
        max(share, _LEAST_SHEATHED), min(segment.perforation.opening_height / segment.height, 1.0)
    )


@frozen(eq=False)
class Sheathed:
    segment: Segment
    system: WallSystem
    bracing: Bracing
    framing: Framing
    _strengths: dict[LateralAction, Strength] = field(default_factory=dict, init=False)
    _flexibilities: dict[float, Flexibility] = field(default_factory=dict, init=False)

    @classmethod
    def of(cls, frame: Frame, segment: Segment, spec: Spec | None = None) -> "Sheathed":
        """Always the same object for the same specification, since it keeps what it has worked out."""
        given = frame.spec(segment.id) if spec is None else spec
        key = segment, *map(given.get, _FIELDS)
        return frame.remembered(key, lambda: cls.new(frame.settings, segment, given))

    @classmethod
    def new(cls, settings: Settings, segment: Segment, spec: Spec) -> "Sheathed":
        stud, track = (settings.profile(spec[key], segment.id) for key in ("profile", "track"))
        framing = _framing(stud, track, spec["spacing"], settings.code.framing_limits)
        return cls(segment, settings.walls(segment.system), bracing_of(spec), framing)

    @cached_property
    def panels(self) -> list[Panel]:
        return panels_of(self.segment)

    @cached_property
    def sheathed_length(self) -> float:
        return sum(panel.width for panel in self.panels)

    @cached_property
    def opening_factor(self) -> float:
        return perforation_factor(self.segment)

    @property
    def chord_factor(self) -> float:
        """A Type II wall's chord force, V·h/(Ca·ΣLi), over V·h/d."""
        if self.segment.perforation is None:
            return 1.0
        return max(
            1.0, (self.segment.run.length - 2 * CHORD_INSET) / (self.opening_factor * self.sheathed_length)
        )

    def strength(self, action: LateralAction) -> Strength:
        if action not in self._strengths:
            self._strengths[action] = self._strength(action)
        return self._strengths[action]

    def _strength(self, action: LateralAction) -> Strength:
        parts = [self.system.strength(self.bracing, self.framing, panel, action) for panel in self.panels]
        if self.segment.perforation is None:
            return parts[0]
        inputs = (
            Value("Ca", self.opening_factor),
            *(Value(f"Vn{n}", p.nominal, "N") for n, p in enumerate(parts, 1)),
        )
        return replace(
            times(parts[0], 1),
            nominal=self.opening_factor * sum(part.nominal for part in parts),
            clause=f"{parts[0].clause}; NSR-10 F.4.A.5.1.3.1.2",
            formula="Ca·ΣVn",
            inputs=inputs,
        )

    def expected_strength(self) -> float:
        parts = (self.system.expected_strength(self.bracing, self.framing, panel) for panel in self.panels)
        return self.opening_factor * sum(parts)

    @cached_property
    def conditions(self) -> tuple[Check, ...]:
        return tuple(self._conditions())

    def _conditions(self) -> Iterator[Check]:
        yield from self.system.conditions(
            self.bracing, self.framing, min(self.panels, key=lambda each: each.width)
        )
        if self.segment.perforation:
            ends = (self.panels[0], self.panels[-1])
            yield from type_two_conditions(self.bracing, self.segment.height, ends, self.framing)
            sheathed = self.sheathed_length >= _LEAST_SHEATHED * self.segment.run.length
            note = "It needs a level top, and full-height sheathing on a tenth of its length or more."
            yield require(
                "Type II: shape",
                "NSR-10 F.4.A.5.1.4.2.1",
                self.segment.perforation.level_top and sheathed,
                note,
            )

    def flexibility(self, chord_area: float) -> Flexibility:
        """A Type II wall moves as one of length ΣLi under V/Ca."""
        if chord_area not in self._flexibilities:
            whole, ca = Panel(self.sheathed_length, self.panels[0].height), self.opening_factor
            found = self.system.flexibility(self.bracing, self.framing, whole, chord_area)
            if ca != 1:
                found = replace(
                    found, bending=found.bending / ca, shear=found.shear / ca, slip=found.slip / ca**2
                )
            self._flexibilities[chord_area] = found
        return self._flexibilities[chord_area]

    def mass(self) -> float:
        """Of steel and board together."""
        panel = Panel(self.segment.run.length, self.segment.height)
        stud, track = (
            members.properties(each).mass_per_length for each in (self.framing.stud, self.framing.track)
        )
        framing = panel.width * (stud * panel.height / self.framing.spacing + 2 * track)
        return framing + sum(self.system.mass(self.bracing, panel))


def tie_length(frame: Frame, post: Post) -> float:
    """A rod stretches over the whole storey."""
    return round(max(frame.path[post.id].level.height, post.height), 3)


def tie_of(frame: Frame, post: Post, spec: Spec | None = None) -> Tie:
    pack, name = frame.member(post.id), (frame.spec(tie_mark(post)) if spec is None else spec)["device"]
    devices, fitted = frame.settings.catalogue.hold_downs, (pack.profile, pack.plies, tie_length(frame, post))
    return frame.remembered(("tie", name, *fitted), lambda: tie_named(name, devices, *fitted))


def tie_flexibility(tie: Tie, post: Post) -> float:
    """Across a floor there are two devices, one above it and one below."""
    return tie.flexibility * (1 if tie.is_rod or post.grounded else 2)


def chord_area(frame: Frame, segment: Segment) -> float:
    return min(members.area(frame.member(chord.id)) for chord in segment.chords)


def anchorage_flexibility(frame: Frame, segment: Segment) -> float:
    return max(tie_flexibility(tie_of(frame, chord), chord) for chord in segment.chords)


@frozen
class Swaying:
    """A shear wall under the earthquake: `lever` is its chord's uplift per unit of its shear."""

    flexibility: Flexibility
    anchorage: float
    lever: float

    @property
    def linear(self) -> float:
        parts = self.flexibility
        return parts.bending + parts.shear + parts.aspect * self.anchorage * self.lever

    def force_at(self, drift: float) -> float:
        return 2 * drift / (self.linear + math.sqrt(self.linear**2 + 4 * self.flexibility.slip * drift))


def line_drift(walls: Sequence[Swaying], shear: float) -> float:
    """The collector makes the walls of a line move together; this is where their forces add up to `shear`."""
    springs = [(wall.linear, wall.flexibility.slip) for wall in walls]
    drift = shear / sum(1 / linear for linear, _ in springs)
    for _ in range(100):
        held = stiffness = 0.0
        for linear, slip in springs:
            root = (linear**2 + 4 * slip * drift) ** 0.5
            held += 2 * drift / (linear + root)
            stiffness += 1 / root
        if shear - held <= 1e-10 * shear:
            break
        # Newton's method, which cannot overshoot from below on walls that soften.
        drift += (shear - held) / stiffness
    return drift
