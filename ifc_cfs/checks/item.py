"""An element to be sized and checked. One set of checks serves both: sizing takes the first that passes them."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import Any, Self, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ifc_cfs.catalog.profile import Profile
from ifc_cfs.checks.frame import Demands, Frame, Spec, UnspecifiedError, pack_of
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import Check, Value, not_checked, require
from ifc_cfs.common.errors import OutOfRangeError
from ifc_cfs.common.frozen import frozen
from ifc_cfs.loadpath.graph import Node
from ifc_cfs.resistance.members import Form, Member, mass_per_length

T = TypeVar("T")
FIT = "Fit in the model"
# Inch and millimetre sizes of the same member differ by less than this.
FIT_TOLERANCE = 0.0025
# When nothing passes, the least bad is looked for among this many of the stoutest candidates.
_LAST_RESORTS = 6


@frozen
class Choice:
    spec: Spec
    passes: bool


class Item(ABC):
    """`fixed` holds what the engineer has laid down; `candidates` offer the rest, lightest first."""

    fields: tuple[str, ...] = ()

    def __init__(self, frame: Frame, node: Node) -> None:
        self.frame, self.node, self.id = frame, node, node.id
        self.settings, self.method = frame.settings, frame.method
        self.must_fit = True

    @classmethod
    def as_loaded(cls, frame: Frame, node: Node) -> Self:
        """For a member under vertical load alone: the same item, with what it has found, until its load changes."""
        overturning = frame.path.vertical(node.id, "overturning").fingerprint
        key = cls, node, frame.analysis.demands[node.level.id], overturning
        return frame.remembered(key, lambda: cls(frame, node))

    @property
    def kind(self) -> str:
        return self.node.kind

    @property
    def guids(self) -> tuple[str, ...]:
        guids: tuple[str, ...] = self.node.member.guids
        return guids

    @cached_property
    def laid_down(self) -> tuple[dict[str, Any], bool]:
        given, locked = self.settings.choices.specified(self.guids, self.node.level.id, self.id, self.kind)
        return {key: value for key, value in given.items() if key in self.fields}, locked

    @cached_property
    def fixed(self) -> dict[str, Any]:
        return self.laid_down[0]

    @property
    def demands(self) -> Demands:
        return self.frame.analysis.demands[self.node.level.id]

    def candidates(self) -> Iterable[Spec]:
        return [Spec(self.fixed)]

    @abstractmethod
    def checks(self, spec: Spec) -> Iterator[Check]:
        """Those that most often fail come first, since sizing stops at the first failure."""

    @abstractmethod
    def values(self, spec: Spec) -> dict[str, Any]:
        """Geometry in model coordinates, and forces; it never needs the specification to be whole."""

    def kind_of(self, spec: Spec) -> str:
        return self.kind

    def last_remedy(self, spec: Spec) -> str:
        """What would help when nothing in the catalogue does."""
        return "Nothing in the catalogue passes: lessen the load, or add a stronger entry to the catalogue."

    def options(self, field: str, offered: Iterable[T]) -> Iterable[T]:
        return [self.fixed[field]] if field in self.fixed else offered

    def profiles(self, offered: Iterable[Profile], field: str = "profile") -> list[Profile]:
        return [self.settings.profile(self.fixed[field], self.id)] if field in self.fixed else list(offered)

    def fitting(self, profiles: Iterable[Profile], room: float | None) -> list[Profile]:
        """If none fits, the shallowest, whose check then says so."""
        profiles = list(profiles)
        if room is None or not self.must_fit or not profiles:
            return profiles
        limit = max(room, min(profile.depth for profile in profiles)) + FIT_TOLERANCE
        return [profile for profile in profiles if profile.depth <= limit]

    def fit(self, size: float, room: float | None) -> Iterator[Check]:
        if room is not None and self.must_fit:
            yield _fit(size, room)

    def all_checks(self, spec: Spec) -> Iterator[Check]:
        return self.guarded(self.checks(spec))

    def guarded(self, checks: Iterator[Check]) -> Iterator[Check]:
        """A calculation that cannot go on ends in a check that says why."""
        try:
            yield from checks
        except OutOfRangeError as error:
            yield require("Range of the method", "Limits of use", False, str(error))
        except UnspecifiedError as error:
            why = f'"{error.args[0]}" is not specified, here or on a member that this one depends on.'
            yield not_checked("Specification", "The engineer's specification", why)

    def passes(self, spec: Spec) -> bool:
        return none_fails(self.all_checks(spec))

    def choose(self) -> Choice:
        tried = []
        for spec in self.candidates():
            if self.passes(spec):
                return Choice(spec, True)
            tried.append(spec)
        return Choice(min(tried[-_LAST_RESORTS:], key=self.badness, default=Spec(self.fixed)), False)

    def badness(self, spec: Spec) -> tuple[int, float]:
        failed = [check for check in self.all_checks(spec) if check.status == "fail"]
        ratios = [check.ratio for check in failed if check.ratio]
        return len(failed) - len(ratios), round(max(ratios, default=0.0), 6)

    def remedy(self, spec: Spec) -> str:
        """For an element that fails: a specification that works, or the room that one needs."""
        fixed, self.fixed = self.fixed, {}
        try:
            if fixed and (free := self.choose()).passes:
                return f"This would pass: {describe(free.spec)}."
            self.must_fit = False
            if (deeper := self.choose()).passes and "profile" in deeper.spec:
                depth = self.settings.profile(deeper.spec["profile"], self.id).depth
                return f"With more room, {depth * 1e3:.0f} mm deep, this would pass: {describe(deeper.spec)}."
            return self.last_remedy(spec)
        except (UnspecifiedError, OutOfRangeError):
            return ""
        finally:
            self.fixed, self.must_fit = fixed, True

    def place(self, point: Sequence[float]) -> list[float]:
        """A plan point in model coordinates."""
        return self.frame.structure.axes.placed(point, 6)

    def placed(self, points: Iterable[Any]) -> list[list[float]]:
        return list(map(self.place, points))

    def by_case(self, values: ArrayLike) -> dict[str, float]:
        """The real load cases that have any effect."""
        listed = np.asarray(values).tolist()
        return {name: listed[column] for column, name in self.frame.cases.real if abs(listed[column]) > 1e-3}


def none_fails(checks: Iterable[Check]) -> bool:
    return "fail" not in map(attrgetter("status"), checks)


@lru_cache(maxsize=4096)
def _fit(size: float, room: float) -> Check:
    note = f"It takes {size * 1e3:.0f} mm, and there are {room * 1e3:.0f} mm."
    inputs = (Value("size", size, "m"), Value("room", room, "m"))
    return require(FIT, "The architect's model", size <= room + FIT_TOLERANCE, note, inputs)


@lru_cache(maxsize=256)
def packs_by_mass(studs: tuple[Profile, ...], plies: tuple[int, ...], form: Form) -> list[Member]:
    packs = [pack_of(stud, count, form if count > 1 else "single") for stud in studs for count in plies]
    return sorted(packs, key=mass_per_length)


def describe(spec: Spec) -> str:
    """A specification in one line, without words to translate."""
    names = [str(spec[key]) for key in ("sheathing", "profile", "bracing", "device") if spec.get(key)]
    count = spec.get("faces") or spec.get("plies", 1)
    text = (f"{count} × " if count > 1 else "") + ", ".join(names)
    spacing = spec.get("screw_spacing") or spec.get("spacing")
    return f"{text} @ {spacing * 1e3:.0f} mm" if spacing else text
