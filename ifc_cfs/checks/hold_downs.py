"""The device or rod that ties a post to what is under it."""

from collections.abc import Iterator
from operator import attrgetter
from typing import Any

from ifc_cfs.catalog.profile import Profile
from ifc_cfs.checks.frame import Frame, Spec, tie_mark
from ifc_cfs.checks.item import Item
from ifc_cfs.checks.post_forces import PostForces
from ifc_cfs.checks.shear_panels import tie_length, tie_of
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import Check, Value
from ifc_cfs.common.extremes import peak
from ifc_cfs.loadpath.graph import Node
from ifc_cfs.loads.combinations import Extreme
from ifc_cfs.resistance.hold_downs import Tie, hold_down_options
from ifc_cfs.structure.model import Post


class HoldDown(Item):
    fields = ("device",)

    def __init__(self, frame: Frame, node: Node, forces: PostForces | None = None) -> None:
        super().__init__(frame, node)
        self.post: Post = node.member
        self.forces = forces or PostForces(frame, self.post)

    @cached_property
    def tension(self) -> Extreme:
        return self.demands.members.greatest(self.forces.lifting(self.frame.member(self.post.id)))

    def ties(self) -> list[Tie]:
        """Those strong enough, lightest first; failing any, the strongest."""
        if "device" in self.fixed:
            return []
        pack = self.frame.member(self.post.id)
        fitted = pack.profile, pack.plies, tie_length(self.frame, self.post)
        rated, strongest = self.frame.remembered(("ties", *fitted), lambda: self._offered(*fitted))
        tension = self.tension.value
        return [tie for tie, strength in rated if strength >= tension] or strongest

    def _offered(
        self, chord: Profile, plies: int, length: float
    ) -> tuple[list[tuple[Tie, float]], list[Tie]]:
        """All with their available strengths, lightest first; and the strongest."""
        options = hold_down_options(self.settings.catalogue.hold_downs, chord, plies, length)
        lightest_first = sorted(options, key=attrgetter("is_rod", "mass"))
        return [(tie, tie.strength.available(self.method)) for tie in lightest_first], list(options[-1:])

    def candidates(self) -> Iterator[Spec]:
        return (Spec(device=name) for name in self.options("device", [tie.name for tie in self.ties()]))

    def checks(self, spec: Spec) -> Iterator[Check]:
        tie, (force, combination) = tie_of(self.frame, self.post, spec), self.tension
        yield self._explained(tie.strength.check("Hold-down tension", force, self.method, combination))
        if tie.plate:
            yield tie.plate.strength.check("Bearing plate of the rod", force, self.method, combination)

    def values(self, spec: Spec) -> dict[str, Any]:
        known = "profile" in self.frame.spec(self.post.id)
        return {
            "at_m": self.place(self.post.at),
            "base_m": self.post.base,
            "post": self.post.id,
            "tension_N": (
                self.tension if known else self.demands.members.greatest(-self.forces.relieved)
            ).value,
            "uplift_N": self.by_case(-self.forces.direct),
            "relief_N": self.by_case(self.forces.relief),
        }

    def last_remedy(self, spec: Spec) -> str:
        return "No hold-down or rod is strong enough: lengthen the shear wall, or add wall to its line."

    def _explained(self, check: Check) -> Check:
        """With the parts of the demand, unfactored, so that it can be followed."""
        cases, direct = self.frame.cases, self.forces.direct
        dead = self.forces.relieved.item(cases.index("D"))
        parts = (
            Value("T(E)", peak(direct[cases.seismic]), "N"),
            Value("T(E, capacity)", peak(direct[cases.capacity]), "N"),
            Value("T(W)", peak(direct[cases.wind]), "N"),
            Value("P(D)", dead, "N"),
        )
        return Check(**{**vars(check), "inputs": (*parts, *check.inputs)})


def hold_down_of(frame: Frame, post: Post, forces: PostForces) -> HoldDown:
    return HoldDown(frame, Node(tie_mark(post), "hold_down", frame.path[post.id].level, post), forces)
