"""Cast-in anchors: along the tracks, and under the hold-downs. Concrete is always checked by LRFD."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np

from ifc_cfs.catalog.hardware import Anchor
from ifc_cfs.checks.concrete_below import Footing
from ifc_cfs.checks.frame import Frame, Spec
from ifc_cfs.checks.item import Item
from ifc_cfs.checks.joints import times
from ifc_cfs.checks.post_forces import PostForces
from ifc_cfs.checks.shear_panels import Sheathed, tie_of
from ifc_cfs.checks.shear_walls import ShearWall
from ifc_cfs.checks.studs import Studs
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import Check, not_checked, require
from ifc_cfs.common.errors import InputError
from ifc_cfs.common.extremes import governing_row
from ifc_cfs.loadpath.graph import Node
from ifc_cfs.loads.combinations import Combinations, Extreme
from ifc_cfs.resistance import anchors
from ifc_cfs.resistance.anchors import Concrete, Modes
from ifc_cfs.resistance.screws import bolt_bearing
from ifc_cfs.structure.geometry import NOISE, Floats, Point
from ifc_cfs.structure.model import FramedWall, Post

_SPACINGS = (1.2, 0.8, 0.6, 0.4, 0.3, 0.2, 0.15)
_TRACK_EMBEDMENTS = (0.075, 0.1, 0.15, 0.2)
EMBEDMENTS = (0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6)
_BAR, _BAR_FY, _MOST_BARS = 0.012, 420e6, 12
_COVER = 0.04
_NEGLIGIBLE_UPLIFT = 100.0  # per metre


class AnchorItem(Item):
    def __init__(self, frame: Frame, node: Node, footing: Footing) -> None:
        super().__init__(frame, node)
        self.footing = footing

    @cached_property
    def lacking(self) -> str:
        """The keys of [foundation] without which the concrete cannot be checked."""
        known = {
            "concrete_strength": self.settings.project.foundation.concrete_strength,
            "footing_width": self.footing.sides,
            "footing_depth": self.footing.anchor_depth,
        }
        return ", ".join(key for key, value in known.items() if not value)

    def concrete(self, ends: tuple[float, float]) -> Concrete:
        sides, strength = self.footing.sides or (0.0, 0.0), self.settings.project.foundation.concrete_strength
        return Concrete(strength or 0.0, (*sides, *ends), self.footing.anchor_depth or 0.0)

    def concrete_at(self, point: Point) -> Concrete:
        at = self.footing.run.station(point)
        return self.concrete((at - self.footing.extent[0], self.footing.extent[1] - at))

    def embedments(self, offered: tuple[float, ...]) -> list[float]:
        depth = self.footing.anchor_depth or math.inf
        fitting = [each for each in offered if each <= depth - _COVER] or list(offered[:1])
        return list(self.options("embedment", fitting[-1:] if self.lacking else fitting))

    def anchor(self, spec: Spec) -> Anchor:
        for anchor in self.settings.catalogue.anchors:
            if anchor.name.casefold() == spec["device"].casefold():
                return anchor
        known = ", ".join(anchor.name for anchor in self.settings.catalogue.anchors)
        raise InputError(
            f'The specification of {self.id}: there is no anchor "{spec["device"]}". There are {known}.'
        )

    def no_concrete(self) -> Check:
        return not_checked(
            "Anchor in concrete", "ACI 318-19 chapter 17", f"Add to [foundation]: {self.lacking}."
        )

    def last_remedy(self, spec: Spec) -> str:
        return "No anchor passes: make the footing wider or deeper, or keep the wall further from its edge."


class TrackAnchors(AnchorItem):
    """With `profile`, each anchor also bears on a length of that stud nested in the track."""

    fields = ("device", "spacing", "embedment", "profile")

    @cached_property
    def wall(self) -> FramedWall:
        wall: FramedWall = self.node.member
        return wall

    @property
    def guids(self) -> tuple[str, ...]:
        return self.wall.wall.guids

    @cached_property
    def studs(self) -> Studs:
        return Studs.as_loaded(self.frame, self.frame.path[self.wall.id])

    def per_metre(self, rows: Combinations) -> tuple[Floats, Floats, Floats]:
        """By combination: shear along the wall, shear across it, and uplift."""
        along, lift = np.zeros(len(rows)), np.maximum(-rows.apply(self.studs.loads).min(axis=0), 0.0)
        for segment in self.wall.segments:
            shear = np.abs(rows.apply(ShearWall(self.frame, self.frame.path[segment.id]).delivered))
            if segment.perforation:
                wall = Sheathed.of(self.frame, segment)
                unit = shear / (wall.opening_factor * wall.sheathed_length)
                along, lift = np.maximum(along, unit), lift + unit
            else:
                along = np.maximum(along, shear / segment.run.length)
        face = self.studs.face
        return along, rows.wind * face.pressure * face.is_wind * self.studs.height / 2, lift

    @cached_property
    def on_steel(self) -> Extreme:
        along, across, _ = self.per_metre(self.demands.members)
        return self.demands.members.pick(np.hypot(along, across))

    @cached_property
    def on_concrete(self) -> tuple[Floats, Floats, Floats]:
        return self.per_metre(self.demands.concrete)

    def candidates(self) -> Iterator[Spec]:
        stud = self.frame.profile(self.wall.id)
        stoutest = max(
            (s for s in (stud, *self.settings.catalogue.studs) if s.depth == stud.depth),
            key=lambda s: s.thickness,
        )
        devices = self.options(
            "device", [each.name for each in self.settings.catalogue.anchors[:4] if each.fy < 500e6]
        )
        # Every shear wall gets at least two anchors.
        shortest = min((segment.run.length for segment in self.wall.segments), default=math.inf)
        spacings = self.options("spacing", [each for each in _SPACINGS if each <= max(shortest / 2, 0.3)])
        for spacing, nested, device in product(
            spacings, self.options("profile", (None, stoutest.name)), devices
        ):
            for embedment in self.embedments(_TRACK_EMBEDMENTS):
                yield Spec(
                    device=device,
                    spacing=spacing,
                    embedment=embedment,
                    **({"profile": nested} if nested else {}),
                )

    def checks(self, spec: Spec) -> Iterator[Check]:
        anchor, spacing = self.anchor(spec), spec["spacing"]
        tracks = [self.frame.profile(each.id, "track") for each in self.wall.segments or (self.wall,)]
        bearing = bolt_bearing(anchor.diameter, min(tracks, key=lambda track: track.thickness))
        if "profile" in spec:
            nested = bolt_bearing(anchor.diameter, self.settings.profile(spec["profile"], self.id))
            note = f"The track and a nested length of {spec['profile']}, screwed to it, bear together."
            bearing = times(bearing, 1 + nested.nominal / bearing.nominal, note)
        yield bearing.check(
            "Bearing on the track", self.on_steel.value * spacing, self.method, self.on_steel.combination
        )
        if self.on_concrete[2].max() > _NEGLIGIBLE_UPLIFT:
            note = (
                "A track cannot span between anchors under uplift, so each stud's tie needs its own anchor."
            )
            yield require(
                "An anchor at each stud",
                "Statics",
                spacing <= self.frame.spec(self.wall.id)["spacing"] + 0.01,
                note,
            )
        if self.lacking:
            yield self.no_concrete()
        else:
            yield from self._in_concrete(anchor, spacing, spec["embedment"])

    def values(self, spec: Spec) -> dict[str, Any]:
        start, end = self.placed([self.wall.run.start, self.wall.run.end])
        return {
            "start_m": start,
            "end_m": end,
            "base_m": self.wall.wall.base,
            "length_m": self.wall.run.length,
            "wall": self.wall.id,
            "uplift_N_m": self.studs.uplift.value,
        }

    def _in_concrete(self, anchor: Anchor, spacing: float, embedment: float) -> Iterator[Check]:
        """Anchors in a row share their cones, so each has only its own spacing's part of one."""
        rows, concrete = self.demands.concrete, self.concrete((math.inf, math.inf))
        along, across, lift = (each * spacing for each in self.on_concrete)
        cone, wedge = (
            min(1.0, spacing / (3 * embedment)),
            min(1.0, spacing / (3 * max(min(*concrete.sides, concrete.thickness / 1.5), NOISE))),
        )
        tension = _shared(anchors.anchor_tension(anchor, embedment, concrete, True), cone, wedge)
        parallel, square = (
            _shared(anchors.anchor_shear(anchor, embedment, concrete, True, p), cone, wedge)
            for p in (True, False)
        )
        # Shear across the wall counts as so much more along it as the concrete is weaker that way.
        shear = np.hypot(along, across * least_strength(parallel) / least_strength(square))
        for modes, forces in ((parallel, shear), (tension, lift)):
            force, combination = rows.pick(forces)
            yield from (strength.check(name, force, "lrfd", combination) for name, strength in modes if force)
        row = governing_row(lift / least_strength(tension) + shear / least_strength(parallel))
        yield anchors.anchor_interaction(lift[row], tension, shear[row], parallel, rows.names[row])


class HoldDownAnchor(AnchorItem):
    """`bars` are the legs of 12 mm anchor reinforcement around it, if any."""

    fields = ("device", "embedment", "bars")

    @cached_property
    def post(self) -> Post:
        post: Post = self.node.member
        return post

    @cached_property
    def tension(self) -> Extreme:
        return self.demands.concrete.greatest(
            PostForces(self.frame, self.post).lifting(self.frame.member(self.post.id))
        )

    def candidates(self) -> Iterator[Spec]:
        diameter, force = tie_of(self.frame, self.post).anchor_diameter, self.tension.value
        wide = [each for each in self.settings.catalogue.anchors if each.diameter >= diameter - 1e-4]
        strong = [each for each in wide if 0.75 * each.stress_area * min(each.fu, 860e6) >= force][
            :4
        ] or wide[-1:]
        devices = list(self.options("device", [each.name for each in strong]))
        per_bar = anchors.anchor_reinforcement(1, _BAR, _BAR_FY).available("lrfd")
        reinforced = min(max(2, 2 * math.ceil(force / per_bar / 2)), _MOST_BARS)
        for bars in self.options("bars", (0,) if self.lacking else (0, reinforced)):
            for device, embedment in product(devices, self.embedments(EMBEDMENTS)):
                yield Spec(device=device, embedment=embedment, bars=bars)

    def checks(self, spec: Spec) -> Iterator[Check]:
        anchor, embedment, (force, combination) = self.anchor(spec), spec["embedment"], self.tension
        needed = tie_of(self.frame, self.post).anchor_diameter
        note = f"The hold-down takes an anchor of {needed * 1e3:.0f} mm or more."
        yield require("Anchor size", "The catalogue", anchor.diameter >= needed - 1e-4, note)
        if self.lacking:
            yield self.no_concrete()
            return
        concrete, bars = self.concrete_at(self.post.at), spec.get("bars", 0)
        for name, strength in anchors.anchor_tension(anchor, embedment, concrete, True):
            if name != anchors.BREAKOUT or not bars:
                yield strength.check(name, force, "lrfd", combination)
        if bars:
            yield anchors.anchor_reinforcement(bars, _BAR, _BAR_FY).check(
                "Anchor reinforcement", force, "lrfd", combination
            )
            least = anchors.reinforced_embedment(_BAR, _BAR_FY, concrete.strength)
            depth = anchors.reinforced_thickness(embedment, _BAR, _BAR_FY, concrete.strength)
            note = (
                f"The bars need an embedment of {least * 1e3:.0f} mm, in concrete {depth * 1e3:.0f} mm deep."
            )
            yield require(
                "Development of the bars",
                "ACI 318-19 17.5.2.1",
                embedment >= least and concrete.thickness >= depth,
                note,
            )

    def values(self, spec: Spec) -> dict[str, Any]:
        known = "profile" in self.frame.spec(self.post.id)
        place = {"at_m": self.place(self.post.at), "base_m": self.post.base, "post": self.post.id}
        return {**place, "tension_N": self.tension.value} if known else place


def _shared(modes: Modes, cone: float, wedge: float) -> Modes:
    shares = {
        anchors.BREAKOUT: cone,
        "Concrete pry-out": cone,
        "Concrete breakout in shear": wedge,
        "Side-face blowout": wedge / 2,
    }
    return tuple(
        (name, replace(times(each, shares[name])) if shares.get(name, 1) < 1 else each)
        for name, each in modes
    )


def least_strength(modes: Modes) -> float:
    return min(strength.available("lrfd") for _, strength in modes)
