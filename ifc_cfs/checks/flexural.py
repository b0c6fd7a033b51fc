"""What joists, rafters, headers and beams share: the checks of a member in bending."""

import math
from abc import abstractmethod
from collections.abc import Iterable, Iterator
from typing import Any

from ifc_cfs.catalog.profile import Profile
from ifc_cfs.checks.bending import Bending, Sag
from ifc_cfs.checks.frame import Spec, pack_of
from ifc_cfs.checks.item import Item, packs_by_mass
from ifc_cfs.checks.joints import screw_group, screw_room, screws_for, times
from ifc_cfs.checks.settings import BRIDGING
from ifc_cfs.checks.upright import DEFLECTION_CLAUSE
from ifc_cfs.common.check import Check, Value, compare, require
from ifc_cfs.loads.combinations import Extreme
from ifc_cfs.resistance import members
from ifc_cfs.resistance.members import BearingCase, Form, Member

# Two joists meet over the shallowest bearing wall, and a wall above is at least that wide.
END_BEARING, INNER_BEARING = 0.044, 0.089


class Flexural(Item):
    """`screws` are those at each end, and `stiffened` puts a stiffener on each web at every load and support."""

    # Whether the ends bear on what is under them, or hang on their screws.
    bears = True
    # The length of top flange that nothing holds sideways.
    unbraced = 0.0

    @abstractmethod
    def bending(self, spec: Spec) -> Bending: ...

    def seat(self, profile: Profile) -> Profile:
        """What the end screws go into: the lightest rim track that takes the member."""
        return next(iter(self.settings.tracks_for(profile)), profile)

    def sized(
        self, studs: Iterable[Profile], plies: Iterable[int], form: Form, **rest: Any
    ) -> Iterator[Spec]:
        """Lightest first, each plain and then stiffened, with the screws that it needs."""
        demand, screw = self.bending(Spec(rest)), self.settings.screw
        packs = packs_by_mass(tuple(studs), tuple(self.options("plies", plies)), self.fixed.get("form", form))
        force = self._on_screws(demand).value
        for pack in _hopeful(packs, demand):
            needed = screws_for(force, screw, pack.profile, self.seat(pack.profile), self.method)
            for stiffened in self.options("stiffened", (False, True)):
                yield Spec(
                    profile=pack.profile.name,
                    plies=pack.plies,
                    form=pack.form,
                    stiffened=stiffened,
                    screws=self.fixed.get("screws", needed),
                    **rest,
                )

    def in_bending(self, spec: Spec, length: float) -> Iterator[Check]:
        member, demand, method = self.frame.member(self.id, spec), self.bending(spec), self.method
        yield members.flexure(member, min(self.unbraced, length)).check(
            "Bending", demand.sagging.value, method, demand.sagging.combination
        )
        inertia = members.deflection_inertia(member, math.ceil(demand.service_moment / 20 - 1e-6) * 20.0)
        yield _deflection("Deflection under live load", "L", demand.live, inertia, 360)
        yield _deflection("Deflection under all load", "D + L", demand.total, inertia, 240)
        if demand.hogging.value > 1.0:
            reverse = members.flexure(member, min(BRIDGING, length))
            yield reverse.check("Reverse bending", demand.hogging.value, method, demand.hogging.combination)
        yield members.shear(member).check("Shear", demand.shear.value, method, demand.shear.combination)
        moment = demand.moment
        yield members.bending_with_shear(
            member, moment.value, demand.shear_at_moment, method, moment.combination
        )
        stiffened = spec.get("stiffened", False)
        if self.bears:
            yield self._web(member, "Web crippling at the ends", demand.reaction, "EOF", stiffened)
        if demand.web_load.value > 1.0:
            yield self._web(member, "Web crippling under load", demand.web_load, "IOF", stiffened)
            if not stiffened:
                crippling = members.web_crippling(member, INNER_BEARING, "IOF")
                yield members.bending_with_crippling(
                    member, moment.value, demand.web_load.value, crippling, method, moment.combination
                )
        yield from self.end_screws(member, self.seat(member.profile), spec["screws"], self._on_screws(demand))

    def end_screws(self, member: Member, seat: Profile, screws: int, force: Extreme) -> Iterator[Check]:
        screw, profile = self.settings.screw, member.profile
        yield screw_group(screw, screws, profile, seat).check(
            "Screws at the ends", force.value, self.method, force.combination
        )
        room = member.plies * screw_room(screw, profile, 3)
        yield require("Room for screws", "AISI S100-16 J4.1", screws <= room, f"The web takes {room} screws.")

    def _on_screws(self, demand: Bending) -> Extreme:
        """Screws take the whole reaction even where the end bears, since the same member may meet a beam's web."""
        return max(demand.reaction, demand.uplift, key=lambda each: round(each.value, 3))

    def _web(self, member: Member, name: str, force: Extreme, case: BearingCase, stiffened: bool) -> Check:
        bearing = END_BEARING if case == "EOF" else INNER_BEARING
        if stiffened:
            stiffener = self.settings.stiffener
            one = members.stiffened_bearing(pack_of(member.profile, 1, "single"), stiffener, bearing, case)
            strength = times(one, member.plies, f"Each web has a stiffener of {stiffener.name}.")
        else:
            strength = members.web_crippling(member, bearing, case)
        return strength.check(name, force.value, self.method, force.combination)


def _hopeful(packs: list[Member], demand: Bending) -> Iterator[Member]:
    """Even the gross section at yield must hold the moment and the deflection; that spares most trials."""
    stiffness, moment = max(360 * demand.live.severity, 240 * demand.total.severity), demand.moment.value
    found = False
    for pack in packs:
        gross = members.properties(pack.profile)
        if (
            members.E * pack.plies * gross.ix >= stiffness
            and pack.plies * gross.sx * pack.profile.fy >= moment
        ):
            found = True
            yield pack
    yield from () if found else packs[-3:]


def _deflection(name: str, loads: str, sag: Sag, inertia: float, divisor: int) -> Check:
    return compare(
        name,
        DEFLECTION_CLAUSE,
        sag.bent / (members.E * inertia),
        sag.length / divisor,
        "m",
        combination=loads,
        formula=f"∬M/(E·I) ≤ L/{divisor}",
        inputs=(Value("L", sag.length, "m"), Value("E", members.E, "Pa"), Value("I", inertia, "m4")),
    )
