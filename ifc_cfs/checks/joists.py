"""The joists or rafters of a bay."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np
import shapely

from ifc_cfs.catalog.profile import Profile
from ifc_cfs.checks.bending import Bending, Sag, bend
from ifc_cfs.checks.flexural import Flexural
from ifc_cfs.checks.frame import Frame, Spec
from ifc_cfs.checks.upright import NO_WIND
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import Check, not_checked
from ifc_cfs.common.errors import OutOfRangeError
from ifc_cfs.loadpath.forces import Vertical
from ifc_cfs.loadpath.graph import Node
from ifc_cfs.loads.combinations import Extreme
from ifc_cfs.resistance import members
from ifc_cfs.resistance.diaphragms import decking_options, diaphragm_conditions
from ifc_cfs.structure.geometry import NOISE, Floats, distinct, index_of, joined
from ifc_cfs.structure.model import Bay, Strip
from ifc_cfs.structure.strips import span_of
from ifc_cfs.structure.trapezoids import outlines_of


class Joists(Flexural):
    """Forces are found per metre of the bay's width, and scaled by the spacing."""

    fields: tuple[str, ...] = ("profile", "spacing", "plies", "form", "stiffened", "screws")

    def __init__(self, frame: Frame, node: Node) -> None:
        super().__init__(frame, node)
        self.bay: Bay = node.member
        self.along, self.across = index_of(self.bay.axis), 1 - index_of(self.bay.axis)
        self.span = max(map(span_of, self.bay.strips))
        self.is_roof = all(deck.kind == "roof" for deck in self.bay.decks)
        self.slope = max(deck.slope for deck in self.bay.decks)
        self._scaled: dict[float, Bending] = {}

    @property
    def kind(self) -> str:
        return "rafters" if self.is_roof else "joists"

    @cached_property
    def room(self) -> float | None:
        return min(filter(None, map(self.settings.room_in, self.bay.decks)), default=None)

    @cached_property
    def suction(self) -> float | None:
        """On one rafter or terrace joist, which is more than on the whole roof; None where the code ends."""
        wind = self.frame.loading.wind
        if not wind:
            return 0.0
        try:
            return wind.roof_cladding(max(self.span, 1.0) ** 2 / 3, self.slope, 0.0)
        except OutOfRangeError:
            return None if any(deck.kind == "roof" for deck in self.bay.decks) else 0.0

    def on_members(self, pressure: Floats) -> Floats:
        """Pressures by case as one member feels them: wind acts square to the slope, and peaks locally."""
        cases = self.frame.cases
        peaked = np.where(
            cases.mask(uplift=True) & (pressure != 0), np.minimum(pressure, -(self.suction or 0.0)), pressure
        )
        return np.asarray(np.where(cases.mask(kind="roof"), peaked / math.cos(self.slope) ** 2, peaked))

    @cached_property
    def per_metre(self) -> Bending:
        arrivals = self.frame.path.arrivals(self.id, "gravity", "overturning")
        own, walls = (
            Vertical.join(
                [loads for source, loads in arrivals if (source is None) == is_own], len(self.frame.cases)
            )
            for is_own in (True, False)
        )
        found: dict[bytes, Bending] = {}
        for number, strip in enumerate(self.bay.strips):
            if len(strip.seats) == 2:
                for line in self._joist_lines(strip, own[own.strip == number], walls[walls.strip == number]):
                    key = b"".join(part.round(4).tobytes() for part in line)
                    found[key] = found.get(key) or self._bend(strip, *line)
        return reduce(Bending.envelope, found.values(), Bending())

    def bending(self, spec: Spec) -> Bending:
        spacing = spec["spacing"]
        if spacing not in self._scaled:
            self._scaled[spacing] = _times(self.per_metre, spacing, math.cos(self.slope))
        return self._scaled[spacing]

    def candidates(self) -> Iterator[Spec]:
        studs = self.profiles(self.fitting(self.settings.tabulated.studs, self.room))
        return self.sized(
            studs, (1, 2), "back-to-back", spacing=self.fixed.get("spacing", self.frame.spacing)
        )

    def checks(self, spec: Spec) -> Iterator[Check]:
        yield from self.in_bending(spec, self.span)
        yield from self.fit(self.frame.member(self.id, spec).profile.depth, self.room)
        yield from self.in_the_deck(spec)

    def in_the_deck(self, spec: Spec) -> Iterator[Check]:
        spacing = spec["spacing"]
        yield from self._conditions(self.settings.profile(spec["profile"], self.id), spacing)
        if self.suction is None:
            yield not_checked(
                "Local wind suction", "Limits of use", "The code's coefficients do not cover this slope."
            )
        elif self.is_roof and not self.frame.loading.wind:
            yield NO_WIND

    def values(self, spec: Spec) -> dict[str, Any]:
        spanning = [strip.shape for strip in self.bay.strips if len(strip.seats) == 2]
        outlines = joined(outlines_of(spanning or [strip.shape for strip in self.bay.strips]), 10 * NOISE)
        return {
            "span_m": self.span,
            "direction": self.bay.axis,
            "cantilever": self.bay.strips[0].cantilever,
            "area_m2": sum(strip.shape.area for strip in self.bay.strips),
            "outlines_m": [
                self.placed(shapely.get_coordinates(each.exterior)[:-1].tolist()) for each in outlines
            ],
            "top_m": self.bay.decks[0].level,
            "load_N": self.by_case(self.frame.path.axial(self.id)),
        }

    def last_remedy(self, spec: Spec) -> str:
        """The longest span at which the stoutest member that fits would pass, its forces scaled as a uniform load's."""
        self.must_fit, whole, span = True, self.per_metre, self.span
        try:
            for tenths in range(math.floor(span * 10 - 1e-6), 9, -max(1, round(span / 4))):
                share = tenths / 10 / span
                self.per_metre, self._scaled = _shortened(whole, share), {}
                if (choice := Joists.choose_plain(self)) is not None:
                    return (
                        f"Add a wall or beam so that the span is at most {tenths / 10:.1f} "
                        f"m; {choice['profile']} then passes."
                    )
        finally:
            self.per_metre, self._scaled = whole, {}
        return "No joist passes at any span: lessen the load on it, or use another catalogue."

    def mass(self, spec: Spec) -> float:
        area = sum(strip.shape.area for strip in self.bay.strips)
        return float(members.mass_per_length(self.frame.member(self.id, spec)) * area / spec["spacing"])

    def choose_plain(self) -> Spec | None:
        return next((spec for spec in Joists.candidates(self) if self.passes(spec)), None)

    def _conditions(self, profile: Profile, spacing: float) -> tuple[Check, ...]:
        """The first of them is about the sheathing, and stands on the diaphragm."""
        return diaphragm_conditions(
            decking_options()[0], profile, spacing, self.settings.code.framing_limits
        )[1:]

    def _joist_lines(self, strip: Strip, own: Vertical, walls: Vertical) -> Iterator[tuple[Floats, ...]]:
        """Across the strip, each place where the loads differ: their centres, lengths and force per metre."""
        sizes = np.maximum(own.extent, NOISE)
        pressure = self.on_members(own.down / (sizes[:, :1] * sizes[:, 1:]))
        loads = Vertical.join(
            [replace(own, down=pressure * sizes[:, :1] * sizes[:, 1:]), walls], len(self.frame.cases)
        )
        v, widths = loads.at[:, self.across], np.maximum(np.abs(loads.extent[:, self.across]), NOISE)
        origin = strip.seats[0].at[self.along]
        is_wall = np.arange(len(loads)) >= len(own)
        for place in distinct(v.round(3)) if len(loads) else ():
            rows = np.abs(v - place) <= widths / 2 + 5e-4
            rows &= ~(is_wall & (np.abs(v - place) > widths / 2 - NOISE) & (widths > 2e-3))
            centres, lengths = loads.at[rows, self.along] - origin, np.abs(loads.extent[rows, self.along])
            back = np.array(
                [strip.seats[1].at[self.along] - origin, *strip.shape.ends_at(strip.shape.middle)]
            ) - [0, origin, origin]
            yield back, centres, lengths, loads.down[rows] / widths[rows, None], is_wall[rows].astype(float)

    def _bend(
        self, strip: Strip, ends: Floats, centres: Floats, lengths: Floats, forces: Floats, from_walls: Floats
    ) -> Bending:
        rows, supports = self.demands.members, (0.0, float(ends[0]))
        extent = (float(ends[1]), float(ends[2])) if strip.cantilever else (min(supports), max(supports))
        found = bend(extent, supports, centres, lengths, forces, rows, self.frame.cases)
        together = (np.abs(centres[:, None] - centres) < 0.05) * from_walls * from_walls[:, None]
        web_load = rows.greatest(together @ forces)
        return replace(found, web_load=max(web_load, found.reaction) if strip.cantilever else web_load)


def _times(demand: Bending, factor: float, cosine: float = 1.0) -> Bending:
    """On a slope the member is longer than its span, and sags more in proportion."""
    return _rescaled(demand, factor, factor, factor / cosine, 1.0)


def _shortened(demand: Bending, share: float) -> Bending:
    return _rescaled(demand, share, share**2, share**4, share)


def _rescaled(demand: Bending, force: float, moment: float, sag: float, length: float) -> Bending:
    def scaled(extreme: Extreme, factor: float) -> Extreme:
        return Extreme(extreme.value * factor, extreme.combination)

    return Bending(
        scaled(demand.sagging, moment),
        scaled(demand.hogging, moment),
        scaled(demand.shear, force),
        demand.shear_at_moment * force,
        scaled(demand.reaction, force),
        scaled(demand.uplift, force),
        scaled(demand.web_load, force if length == 1 else 1.0),
        Sag(demand.live.bent * sag, demand.live.length * length),
        Sag(demand.total.bent * sag, demand.total.length * length),
        demand.service_moment * moment,
    )
