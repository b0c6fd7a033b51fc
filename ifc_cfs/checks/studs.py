"""The studs and tracks of a wall, and the ties that hold it down against wind."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import cache

from ifc_cfs.catalog.profile import Profile
from ifc_cfs.checks.frame import Spec, pack_of
from ifc_cfs.checks.item import none_fails, packs_by_mass
from ifc_cfs.checks.joints import screw_group, screw_room, screws_for, times
from ifc_cfs.checks.rails import MOST_PLIES, Rail
from ifc_cfs.checks.settings import BRIDGING
from ifc_cfs.checks.upright import (
    IN_LINE,
    NO_WIND,
    BeamColumn,
    Face,
    Pairing,
    face_deflection,
    heaviest,
    is_multiple,
    windiest,
)
from ifc_cfs.checks.walls import WallItem, line_loads
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import Check, require
from ifc_cfs.loadpath.forces import Vertical
from ifc_cfs.loadpath.graph import Node
from ifc_cfs.loads.combinations import Extreme
from ifc_cfs.resistance import members
from ifc_cfs.resistance.members import Member
from ifc_cfs.resistance.strength import Strength
from ifc_cfs.structure.walls import piers_of

# AISI S100-16 G7.2 gives a stiffener this share of its stub strength.
_STIFFENER_SHARE = 0.7


class Studs(WallItem):
    """`screws` are those at each end of the tie on every stud; the ties run from the roof to the anchors.

    `rail` is a stud laid flat, `rail_plies` times, in sills and heads whose track alone cannot span against wind.
    """

    fields = ("profile", "track", "spacing", "screws", "wall_type", "rail", "rail_plies")
    depth: float | None = None

    @cached_property
    def height(self) -> float:
        return max(z for _, z in self.wall.wall.top) - self.wall.wall.base

    @cached_property
    def room(self) -> float:
        return self.wall.wall.thickness - self.settings.project.framing.lining

    @cached_property
    def face(self) -> Face:
        return Face.of(self.frame, self.wall, self.demands, self.height)

    @cached_property
    def pairings(self) -> list[Pairing]:
        """Per metre of wall."""
        rows = self.demands.members
        combined = rows.apply(self.loads)
        return self.face.pairings(combined.min(axis=0), combined.max(axis=0), rows, self.method)

    @cached_property
    def uplift(self) -> Extreme:
        """Per metre, at the top of the wall, where its own weight is no help."""
        carried = Vertical.join([loads for source, loads in self._arrivals if source], len(self.frame.cases))
        return self.demands.members.greatest(-line_loads(carried, self.wall.run, piers_of(self.wall)))

    @cached_property
    def rail(self) -> Rail | None:
        """An inner wall has too little pressure on it to need one."""
        if not self.face.is_wind:
            return None
        key = "rail", self.wall
        return self.frame.remembered(key, lambda: Rail.of(self.wall, self.node.level, self.height))

    @cached_property
    def _arrivals(self) -> list[tuple[str | None, Vertical]]:
        return self.frame.path.arrivals(self.id, "gravity", "overturning")

    @cached_property
    def _above(self) -> list[Node]:
        """The bays and bearing walls that stand on it."""
        nodes = (self.frame.path[source] for source in dict.fromkeys(s for s, _ in self._arrivals if s))
        return [node for node in nodes if node.kind in ("joists", "bearing_wall")]

    @cached_property
    def eccentricity(self) -> float:
        """Of the worst-placed bearing wall above, beyond what the two walls' thickness leaves room for."""
        walls = [node.member for node in self._above if node.kind == "bearing_wall"]
        offsets = (
            abs(self.wall.run.aside(each.run.point(each.run.length / 2)))
            - abs(each.wall.thickness - self.wall.wall.thickness) / 2
            for each in walls
            if each.run.is_parallel(self.wall.run)
        )
        return round(max(0.0, max(offsets, default=0.0) - IN_LINE), 4)

    @cached_property
    def carries_only_itself(self) -> bool:
        loaded = any(source for source, _ in self._arrivals)
        return self.kind == "partition" and not (self.wall.wall.exterior or loaded)

    @property
    def setting(self) -> Hashable:
        """All that its choice depends on besides its loads."""
        return self.depth, self.frame.spacing, *self._spacings_above()

    def studs(self) -> list[Profile]:
        bearing = self.kind == "bearing_wall"
        offered = self.settings.structural_studs if bearing else self.settings.partition_studs
        tracked = (stud for stud in offered if self.settings.tracks_for(stud))
        key = "studs", bearing, self.room, self.must_fit
        return self.profiles(self.frame.remembered(key, lambda: self.fitting(tracked, self.room)))

    def candidates(self) -> Iterator[Spec]:
        spacing = self._spacing
        perforated = any(segment.perforation for segment in self.wall.segments)
        layout = {"wall_type": "II" if perforated else "I"} if self.wall.segments else {}
        for stud, track in self._framings():
            lifted = self.uplift.value * self._load_width(spacing)
            screws = self.fixed.get(
                "screws", screws_for(lifted, self.settings.screw, stud, stud, self.method)
            )
            spec = Spec(profile=stud.name, track=track.name, spacing=spacing, screws=screws, **layout)
            yield self._with_rail(spec, stud)

    def checks(self, spec: Spec, trial: bool = False) -> Iterator[Check]:
        stud, spacing = self.frame.member(self.id, spec), spec["spacing"]
        track = self.settings.profile(spec["track"], self.id)
        width = self._load_width(spacing)
        if self.carries_only_itself:
            worst = windiest(self.pairings)
            moment = worst.face * self.face.pressure * spacing * self.height**2 / 8
            beam = members.flexure(stud, min(self.height, BRIDGING))
            yield beam.check("Bending", moment, self.method, worst.combination)
        else:
            upright = BeamColumn(
                stud,
                self.height,
                self.pairings,
                width,
                self.face.pressure * spacing,
                self.eccentricity,
                self.method,
            )
            yield from upright.trial() if trial else upright.checks()
        yield face_deflection(stud, self.height, self.face.service * spacing)
        yield from self.fit(stud.profile.depth, self.room)
        fits = abs(track.depth - stud.profile.depth) < 0.008 or track in self.settings.tracks_for(
            stud.profile
        )
        yield require(
            "Track size", "The catalogue", fits, f"The track {track.name} must take {stud.profile.name}."
        )
        yield self._at_track(stud, track, spacing)
        if not self.wall.grounded and self.kind == "bearing_wall":
            yield self._through_floor(stud, heaviest(self.pairings, width))
        if self.uplift.value > 0:
            yield from self._ties(stud.profile, spec["screws"], self.uplift.value * width)
        yield from self._rail_checks(spec)
        if self.kind == "bearing_wall" and self._above:
            yield self._in_line(spacing)
        if self.wall.wall.exterior and not self.frame.loading.wind:
            yield NO_WIND

    def passes(self, spec: Spec) -> bool:
        return none_fails(self.guarded(self.checks(spec, trial=True)))

    def last_remedy(self, spec: Spec) -> str:
        return "No stud in the catalogue passes: shorten the wall, lessen its load, or set a closer spacing."

    def mass(self, spec: Spec) -> float:
        track = self.settings.profile(spec["track"], self.id)
        return self._mass(self.frame.member(self.id, spec).profile, track, spec["spacing"])

    def least_mass(self) -> float:
        return min((self._mass(stud, track, self._spacing) for stud, track in self._framings()), default=0.0)

    def _mass(self, stud: Profile, track: Profile, spacing: float) -> float:
        studs = members.properties(stud).mass_per_length * self.wall.wall.area / spacing
        return studs + 2 * members.properties(track).mass_per_length * self.wall.run.length

    @property
    def _spacing(self) -> float:
        return float(self.fixed.get("spacing", self.frame.spacing))

    def _framings(self) -> Iterator[tuple[Profile, Profile]]:
        for stud in self.studs():
            if self.depth is None or stud.depth == self.depth:
                yield from (
                    (stud, track) for track in self.profiles(self.settings.tracks_for(stud)[:1], "track")
                )

    def _spacings_above(self) -> list[float]:
        """What is not sized yet will have the common spacing."""
        return [self.frame.spec(node.id).get("spacing", self.frame.spacing) for node in self._above]

    def _load_width(self, spacing: float) -> float:
        """Closer studs do not share a joist's load: the one under it takes it all."""
        return max([spacing, *self._spacings_above()])

    def _in_line(self, spacing: float) -> Check:
        holds = all(is_multiple(each, spacing) for each in self._spacings_above())
        note = "Each joist and stud above must stand over a stud, since a track is not designed to span."
        return require("In-line framing", "AISI S240 in-line framing", holds, note)

    def _with_rail(self, spec: Spec, stud: Profile) -> Spec:
        """The lightest that passes, or else the stoutest."""
        if self.rail is None or (self._rail_passes(spec) and "rail" not in self.fixed):
            return spec
        alike = self.profiles(
            [stud, *(s for s in self.settings.catalogue.studs if s.depth == stud.depth)], "rail"
        )
        plies = tuple(self.options("rail_plies", range(1, MOST_PLIES + 1)))
        for pack in packs_by_mass(tuple(alike), plies, "single"):
            if self._rail_passes(offer := Spec(spec, rail=pack.profile.name, rail_plies=pack.plies)):
                break
        return offer

    def _rail_passes(self, spec: Spec) -> bool:
        key = self, spec["track"], spec["spacing"], spec.get("rail"), spec.get("rail_plies")
        checks = self.guarded(self._rail_checks(spec))
        return self.frame.remembered(key, lambda: all(check.status == "pass" for check in checks))

    def _rail_checks(self, spec: Spec) -> Iterator[Check]:
        if self.rail is None or not self.rail.span:
            return
        worst = windiest(self.pairings)
        track = self.settings.profile(spec["track"], self.id)
        nested = (
            pack_of(self.settings.profile(spec["rail"], self.id), spec.get("rail_plies", 1), "single")
            if "rail" in spec
            else None
        )
        pressure = Extreme(worst.face * self.face.pressure, worst.combination)
        yield from self.rail.checks(track, nested, pressure, spec["spacing"], self.method)

    def _at_track(self, stud: Member, track: Profile, spacing: float) -> Check:
        """The stud's end bears on the track's flange."""
        worst = windiest(self.pairings)
        reaction = worst.face * self.face.pressure * spacing * self.height / 2
        strength = members.stud_to_track(stud.profile, track)
        return strength.check("Stud to track", reaction, self.method, worst.combination)

    def _through_floor(self, stud: Member, force: Extreme) -> Check:
        return _stiffener(stud).check(
            "Bearing stiffener in the floor", max(force.value, 0.0), self.method, force.combination
        )

    def _ties(self, stud: Profile, screws: int, force: float) -> Iterator[Check]:
        screw = self.settings.screw
        yield screw_group(screw, screws, stud, stud).check(
            "Uplift tie", force, self.method, self.uplift.combination
        )
        room = screw_room(screw, stud, 4)
        yield require("Room for screws", "AISI S100-16 J4.1", screws <= room, f"The web takes {room} screws.")


@cache
def _stiffener(stud: Member) -> Strength:
    note = "A length of the same stud stands under each stud, in the depth of the floor."
    # The clause is written in effective areas, whatever the project's method.
    by_widths = replace(stud, profile=stud.profile.by("effective-width"))
    stub = times(members.compression(by_widths, 0.3, 0.3, 0.3), _STIFFENER_SHARE, note)
    return replace(stub, clause="AISI S100-16 G7.2")
