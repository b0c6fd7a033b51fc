"""One structure under its loads, with the framing chosen so far."""

from collections.abc import Callable, Hashable, Mapping
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np

from ifc_cfs.catalog.profile import Profile
from ifc_cfs.checks.settings import Settings
from ifc_cfs.codes.protocol import Combination, SeismicDesign
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.frozen import frozen
from ifc_cfs.common.terms import Method
from ifc_cfs.loadpath.graph import LoadPath
from ifc_cfs.loadpath.lateral import LateralForces, LateralWalk
from ifc_cfs.loadpath.vertical import VerticalWalk
from ifc_cfs.loads.cases import Cases
from ifc_cfs.loads.combinations import Combinations
from ifc_cfs.loads.loading import load
from ifc_cfs.resistance.members import Form, Member
from ifc_cfs.structure.model import FramedWall, Post, Structure

T = TypeVar("T")


class UnspecifiedError(LookupError):
    """A check needs something that nobody has specified."""


class Spec(dict[str, Any]):
    """What one element is built of: the fields of `Specification`, in SI."""

    def __missing__(self, key: str) -> Any:
        raise UnspecifiedError(key)


@frozen(eq=False)
class Demands:
    """The combinations for one storey's elements.

    `members` and `concrete` take the earthquake at capacity-design level; `concrete` is always LRFD.
    """

    seismic: Combinations
    wind: Combinations
    members: Combinations
    concrete: Combinations
    soil: Combinations

    @classmethod
    def of(cls, design: SeismicDesign, method: Method, cases: Cases) -> "Demands":
        def spelt(combinations: tuple[Combination, ...], overstrength: bool) -> Combinations:
            chosen = (c for c in combinations if not c.factors.get("E") or c.overstrength == overstrength)
            return Combinations.of(chosen, cases, design.orthogonal_share)

        ordinary, members = (
            spelt(design.combinations[method], overstrength) for overstrength in (False, True)
        )
        concrete = members if method == "lrfd" else spelt(design.combinations["lrfd"], True)
        soil = spelt(design.soil_combinations, False)
        return cls(
            ordinary.only(ordinary.seismic), ordinary.only(ordinary.wind != 0), members, concrete, soil
        )

    def amplified(self, factor: float, cases: Cases) -> "Demands":
        """With the earthquake raised by `factor`, as a code asks of one storey's elements alone."""
        if factor == 1:
            return self
        by_case = np.where(cases.mask(action="E"), factor, 1.0)
        seismic, members, concrete = (
            each.scaled(by_case, f" (E × {factor:.2f})")
            for each in (self.seismic, self.members, self.concrete)
        )
        return Demands(seismic, self.wind, members, concrete, self.soil)


@frozen(eq=False)
class Analysis:
    """The lateral response of the framing as specified. Mappings are by storey id."""

    seismic: SeismicDesign
    forces: LateralForces
    factors: Mapping[str, float]
    demands: Mapping[str, Demands]
    stability: Mapping[str, float]


class Frame:
    """Gravity is walked once. `analysis` is replaced whenever the lateral framing changes.

    So are `levers`: by shear wall, its chords' uplift per unit of its shear.
    """

    analysis: Analysis
    levers: dict[str, float]

    def __init__(self, structure: Structure, settings: Settings) -> None:
        self.structure, self.settings = structure, settings
        project = settings.project
        self.method: Method = project.method
        self.loading = load(
            structure, settings.code, settings.deck_load, project.loads.wall_dead, project.lateral.diaphragm
        )
        self.cases = self.loading.cases
        self.path = LoadPath(self.cases)
        self.vertical = VerticalWalk(self.path, structure)
        self.vertical.apply_gravity(self.loading)
        self.vertical.walk("gravity")
        self.lateral = LateralWalk(self.path, structure, self.loading)
        self.spacing = settings.spacings[0]
        self.specs: dict[str, Spec] = {}
        self._members: dict[tuple[str, int, Form], Member] = {}
        self._remembered: dict[Hashable, Any] = {}

    def remembered(self, key: Hashable, work_out: Callable[[], T]) -> T:
        """For what many members, or many rounds of sizing, would find alike. `key` holds all that may vary."""
        try:
            found: T = self._remembered[key]
        except KeyError:
            found = self._remembered[key] = work_out()
        return found

    def forget(self) -> None:
        """What is remembered refers back to the frame, and would keep it in memory."""
        self._remembered.clear()

    @property
    def storey_count(self) -> int:
        """A podium under the frame counts as one."""
        return len(self.structure.levels) + bool(self.analysis.seismic.podium)

    def spec(self, mark: str) -> Spec:
        return self.specs.get(mark) or Spec()

    def profile(self, mark: str, field: str = "profile") -> Profile:
        return self.settings.profile(self.spec(mark)[field], mark)

    def member(self, mark: str, spec: Spec | None = None) -> Member:
        spec = self.spec(mark) if spec is None else spec
        plies = spec.get("plies", 1)
        form: Form = spec.get("form", "back-to-back") if plies > 1 else "single"
        key = spec["profile"], plies, form
        if key not in self._members:
            self._members[key] = pack_of(self.settings.profile(spec["profile"], mark), plies, form)
        return self._members[key]

    def posts_in(self, wall: FramedWall) -> list[Post]:
        return self._posts[wall.id]

    @cached_property
    def _posts(self) -> dict[str, list[Post]]:
        return {mark: posts for floor in self.vertical.floors for mark, posts in floor.posts.items()}


@lru_cache(maxsize=4096)
def pack_of(profile: Profile, plies: int, form: Form) -> Member:
    """One object for equal packs, since the caches of strengths find that one soonest."""
    return Member(profile, plies, form)


def tie_mark(post: Post) -> str:
    return post.id.replace("-C", "-H") if post.kind == "chord" else f"{post.id}-H"
