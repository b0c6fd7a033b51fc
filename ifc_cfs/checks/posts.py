"""Chords, jambs, posts and columns: packs of studs under concentrated load."""

from collections.abc import Hashable, Iterator
from typing import Any

import numpy as np

from ifc_cfs.catalog.profile import Profile
from ifc_cfs.checks.frame import Frame, Spec
from ifc_cfs.checks.item import FIT_TOLERANCE, Item, none_fails, packs_by_mass
from ifc_cfs.checks.joints import screw_group, screws_for
from ifc_cfs.checks.post_forces import PostForces
from ifc_cfs.checks.settings import BRIDGING
from ifc_cfs.checks.shear_panels import Sheathed
from ifc_cfs.checks.upright import IN_LINE, BeamColumn, Face, Pairing, face_deflection, heaviest, windiest
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import Check, Value, compare, require
from ifc_cfs.common.errors import OutOfRangeError
from ifc_cfs.common.terms import Method
from ifc_cfs.loadpath.graph import Node
from ifc_cfs.loads.combinations import Extreme
from ifc_cfs.resistance import members
from ifc_cfs.resistance.members import Member
from ifc_cfs.structure.geometry import NOISE
from ifc_cfs.structure.model import CHORD_INSET, FramedWall, Post, Segment
from ifc_cfs.structure.walls import piers_of

MOST_PLIES = 8
_CORNER = 0.1
# A net uplift below this is taken by the screws that fix any post to its track.
NEGLIGIBLE_UPLIFT = 200.0
# Above this a hold-down needs a pair of studs to bear on.
_SINGLE_STUD_UPLIFT = 5e3


class Pack(Item):
    fields = ("profile", "plies", "form", "screws")

    def __init__(self, frame: Frame, node: Node) -> None:
        super().__init__(frame, node)
        self.post: Post = node.member
        self.forces = PostForces(frame, self.post)

    @cached_property
    def face(self) -> Face:
        wall = self.forces.wall
        return Face.of(self.frame, wall, self.demands, self.post.height) if wall else Face(0.0, 0.0, True)

    @cached_property
    def uplift(self) -> Extreme:
        return self.demands.members.greatest(-self.forces.relieved)

    @cached_property
    def pairings(self) -> list[Pairing]:
        rows, forces = self.demands.members, self.forces
        pressing, lifting = rows.apply(forces.pressing), rows.apply(forces.relieved)
        # A rod's plate presses the whole uplift into the pack.
        return self.face.pairings(lifting, np.maximum(pressing, -lifting), rows, self.method)

    @property
    def needs_tie(self) -> bool:
        return self.post.kind == "chord" or self.uplift.value > NEGLIGIBLE_UPLIFT

    @property
    def setting(self) -> Hashable:
        """All that its checks take from the specifications of other members."""
        wall, segment = self.frame.spec(self.post.wall_id or ""), self.forces.segment
        straps = self.frame.spec(segment.id) if segment and segment.system == "strap" else Spec()
        return wall.get("profile"), wall.get("track"), wall.get("spacing"), *straps.items()

    def candidates(self) -> Iterator[Spec]:
        for pack in self._packs():
            yield Spec(profile=pack.profile.name, plies=pack.plies, form=pack.form, **self._clip(pack))

    def least_mass(self) -> float:
        return members.mass_per_length(next(self._packs())) * self.post.height

    def _packs(self) -> Iterator[Member]:
        least = 2 if self.post.kind == "chord" or self.uplift.value > _SINGLE_STUD_UPLIFT else 1
        plies = tuple(self.options("plies", range(least, MOST_PLIES + 1)))
        form = self.fixed.get("form", "back-to-back" if self.forces.wall else "boxed")
        braced = min(self.post.height, BRIDGING) if self.forces.wall else self.post.height
        packs = packs_by_mass(tuple(self._studs()), plies, form)
        force = max(each.axial for each in self.pairings)
        return _strong_enough(packs, force, round(self.post.height, 3), braced, self.method)

    def checks(self, spec: Spec, trial: bool = False) -> Iterator[Check]:
        pack, height, wall = self.frame.member(self.id, spec), self.post.height, self.forces.wall
        factor = self.forces.lever_factor(pack)
        if wall is None:
            yield from self._column(pack)
            return
        width = self.post.face_width + self.frame.spec(wall.id)["spacing"] / 2
        upright = BeamColumn(
            pack, height, self.pairings, factor, self.face.pressure * width, self._eccentricity, self.method
        )
        yield from upright.trial() if trial else upright.checks()
        yield face_deflection(pack, height, self.face.service * width)
        room = self.frame.remembered(("room", self.post), lambda: self._room_along(wall))
        yield from self.fit(pack.plies * pack.profile.flange, room)
        if self.face.is_wind:
            force, combination = self._end_reaction(wall)
            clip = screw_group(
                self.settings.screw, spec["screws"], pack.profile, self.frame.profile(wall.id, "track")
            )
            yield clip.check("Screws at the ends", force, self.method, combination)
        stud = self.frame.profile(wall.id)
        alike = abs(stud.depth - pack.profile.depth) <= FIT_TOLERANCE
        yield require(
            "Depth of the pack", "The catalogue", alike, f"It must be as deep as the studs, {stud.name}."
        )
        if (
            self.forces.segment
            and self.forces.segment.system == "strap"
            and self.frame.spec(self.forces.segment.id)
        ):
            yield from self._frame_action(self.forces.segment, pack, heaviest(self.pairings, factor))

    def passes(self, spec: Spec) -> bool:
        return none_fails(self.guarded(self.checks(spec, trial=True)))

    def values(self, spec: Spec) -> dict[str, Any]:
        return {
            "at_m": self.place(self.post.at),
            "base_m": self.post.base,
            "height_m": self.post.height,
            "wall": self.post.wall_id,
            "compression_N": max(each.axial for each in self.pairings),
            "axial_N": self.by_case(self.forces.direct),
        }

    def last_remedy(self, spec: Spec) -> str:
        if self.post.kind == "chord":
            return "No stud pack passes: thicken the wall for deeper studs, or lengthen the shear wall."
        return "No stud pack passes: give it more room, lessen its load, or use a hot-rolled post."

    def mass(self, spec: Spec) -> float:
        return members.mass_per_length(self.frame.member(self.id, spec)) * self.post.height

    def _end_reaction(self, wall: FramedWall) -> Extreme:
        worst = windiest(self.pairings)
        width = self.post.face_width + self.frame.spec(wall.id)["spacing"] / 2
        return Extreme(worst.face * self.face.pressure * width * self.post.height / 2, worst.combination)

    def _clip(self, pack: Member) -> dict[str, int]:
        """The screws that hold each end of an outer wall's post against wind."""
        if not (self.forces.wall and self.face.is_wind):
            return {}
        force, track = (
            self._end_reaction(self.forces.wall).value,
            self.frame.profile(self.forces.wall.id, "track"),
        )
        return {
            "screws": self.fixed.get("screws")
            or screws_for(force, self.settings.screw, pack.profile, track, self.method)
        }

    @cached_property
    def _eccentricity(self) -> float:
        """Of the worst-placed post above, across the wall, beyond what the wall's thickness leaves room for."""
        if (wall := self.forces.wall) is None:
            return 0.0
        above = (self.frame.path[mark].member for mark in self.frame.path.graph.predecessors(self.id))
        offsets = [
            abs(wall.run.aside(each.at))
            - abs(self.frame.path[each.wall_id].member.wall.thickness - wall.wall.thickness) / 2
            for each in above
            if isinstance(each, Post) and each.wall_id and each.run and each.run.is_parallel(wall.run)
        ]
        return round(max(0.0, max(offsets, default=0.0) - IN_LINE), 4)

    def _room_along(self, wall: FramedWall) -> float:
        """Its part of the pier that it stands in. At the wall's end it may reach into the corner."""
        at = wall.run.station(self.post.at)
        piers = [pier for pier in piers_of(wall) if pier[0] - CHORD_INSET <= at <= pier[1] + CHORD_INSET]
        low, high = min(piers, key=lambda pier: abs(sum(pier) / 2 - at), default=(at, at))
        corners = (low < CHORD_INSET) + (high > wall.run.length - CHORD_INSET)
        sharing = sum(low - NOISE <= wall.run.station(post.at) <= high + NOISE for post in wall.posts)
        return (high - low + corners * _CORNER) / (2 if sharing > 1 else 1)

    def _studs(self) -> list[Profile]:
        wall = self.forces.wall
        if wall is None:
            return self.profiles(self.fitting(self.settings.structural_studs, max(self.post.size or (0.0,))))
        stud = self.frame.profile(wall.id)
        return self.profiles(
            [each for each in self.settings.catalogue.studs if each.depth == stud.depth] or [stud]
        )

    def _column(self, pack: Member) -> Iterator[Check]:
        height = self.post.height
        pressed, pulled = heaviest(self.pairings), heaviest(self.pairings, -1.0)
        column = members.compression(pack, height, height, height)
        yield column.check("Compression", max(pressed.value, 0.0), self.method, pressed.combination)
        yield members.tension(pack).check("Tension", max(pulled.value, 0.0), self.method, pulled.combination)
        sizes = sorted((pack.profile.depth, pack.plies * pack.profile.flange))
        size, room = max(
            zip(sizes, sorted(self.post.size or sizes), strict=True), key=lambda pair: pair[0] - pair[1]
        )
        yield from self.fit(size, room)

    def _frame_action(self, segment: Segment, pack: Member, force: Extreme) -> Iterator[Check]:
        """A slender strap bay bends its chords in the wall's plane, where the studs act one by one."""
        wall, single = Sheathed.of(self.frame, segment), members.properties(pack.profile)
        moment = wall.system.chord_moment(wall.bracing, wall.framing, wall.panels[0], pack.plies * single.iy)
        if not moment:
            return
        braced, fy = min(self.post.height, BRIDGING), pack.profile.fy
        pa = members.compression(pack, self.post.height, braced, braced).available(self.method)
        # First yield at the flange tips; the moment is at expected strength, so ASD scales it down.
        ma = 0.9 * pack.plies * single.iy / pack.profile.flange * fy
        yield compare(
            "Chord of a slender strap bay",
            "NSR-10 F.4.A.5.3.4.1(b)",
            force.value / pa + moment / ma,
            1.0,
            combination=force.combination,
            formula="P/Pa + My/(0.9·Fy·Iy/b) ≤ 1",
            inputs=(
                Value("P", force.value, "N"),
                Value("Pa", pa, "N"),
                Value("My", moment, "Nm"),
                Value("May", ma, "Nm"),
            ),
        )


def _strong_enough(
    packs: list[Member], force: float, height: float, braced: float, method: Method
) -> Iterator[Member]:
    """Without those clearly weaker than a lighter one; failing any, the heaviest of the rest."""
    strongest, stoutest = 0.0, packs[-1]
    for pack in packs:
        try:
            strength = members.compression(pack, height, braced, braced).available(method)
        except OutOfRangeError:
            continue
        if strength > 0.9 * strongest:
            strongest, stoutest = max(strongest, strength), pack
            if strength >= force:
                yield pack
    if not (strongest and strongest >= force):
        yield stoutest
