"""Sizing of a line of shear walls: one assembly for all of them, with hold-downs stiff enough for its drift."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import product

from ifc_cfs.checks.frame import Frame, Spec, UnspecifiedError
from ifc_cfs.checks.hold_downs import HoldDown
from ifc_cfs.checks.item import describe
from ifc_cfs.checks.shear_panels import (
    Sheathed,
    Swaying,
    bracing_of,
    chord_area,
    line_drift,
    tie_flexibility,
    tie_of,
)
from ifc_cfs.checks.shear_walls import ShearWall, amplification
from ifc_cfs.checks.sway import drift_height, drift_of, line_shear
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.errors import OutOfRangeError
from ifc_cfs.common.frozen import frozen
from ifc_cfs.resistance.hold_downs import Tie
from ifc_cfs.resistance.walls import Bracing, Framing
from ifc_cfs.structure.model import Line, Post

# A storey is built with no more kinds of sheathing than this, where its lines allow it.
MOST_ASSEMBLIES = 3
# The hold-downs are tried this many times stiffer than strength alone would have them.
_STIFFENING = (1.0, 1.5, 2.2, 3.3, 5.0, 10.0)


@frozen(eq=False)
class Assembly:
    """One way to build a line. `walls` are in the line's order."""

    bracings: tuple[Bracing, ...]
    walls: tuple[Sheathed, ...]
    specs: tuple[Spec, ...]
    mass: float


@frozen(eq=False)
class Solution:
    assembly: Assembly
    ties: Mapping[str, Tie]
    mass: float


class LineSizer:
    """`drift_share` tightens the drift limit. `known` keeps the assemblies from one round to the next."""

    def __init__(
        self,
        frame: Frame,
        line: Line,
        hold_downs: Mapping[str, HoldDown],
        drift_share: float = 1.0,
        known: dict[object, list[Assembly]] | None = None,
    ) -> None:
        self.frame, self.line, self.hold_downs = frame, line, hold_downs
        self.known = {} if known is None else known
        self.items = [ShearWall(frame, frame.path[segment.id]) for segment in line.segments]
        self.level = self.items[0].node.level
        self.shear = frame.analysis.factors[self.level.id] * line_shear(frame, line)
        self.levers = [frame.levers[segment.id] for segment in line.segments]
        rules = frame.analysis.seismic.drift_rules
        limit = min(rule.limit / amplification(rule.amplification, line.segments[0]) for rule in rules)
        self.allowed_drift = drift_share * limit * drift_height(self.level, line)
        self._solutions: dict[Assembly, Solution | None] = {}

    @cached_property
    def assemblies(self) -> list[Assembly]:
        """Lightest first. They depend on the walls' studs alone, so they outlast a round of sizing."""
        walls = (self.frame.spec(segment.wall_id) for segment in self.line.segments)
        key = (
            self.line,
            *((spec["profile"], spec["spacing"]) for spec in walls),
            any(item.fixed for item in self.items),
        )
        if key not in self.known:
            self.known[key] = self._all_assemblies()
        return self.known[key]

    def _all_assemblies(self) -> list[Assembly]:
        studs = (*self.frame.settings.structural_studs, *self.frame.settings.tabulated.studs)
        found: dict[tuple[object, ...], Assembly] = {}
        thicknesses = sorted({stud.designation_thickness for stud in studs})
        for framings in dict.fromkeys(tuple(item.framing_at(t) for item in self.items) for t in thicknesses):
            for assembly in self._assemblies_on(framings):
                found.setdefault(tuple((wall.bracing, wall.framing) for wall in assembly.walls), assembly)
        return sorted(found.values(), key=lambda each: round(each.mass, 6))

    def best(self, among: set[Bracing] | None = None) -> Solution | None:
        best: Solution | None = None
        least_ties = sum(tie.mass for tie in self._tie_sets[0].values())
        for assembly in self.assemblies:
            if best and assembly.mass + least_ties >= best.mass - 1e-6:
                break
            if among is None or among.issuperset(assembly.bracings):
                found = self.solve(assembly)
                if found and (best is None or found.mass < best.mass - 1e-6):
                    best = found
        return best

    def solve(self, assembly: Assembly) -> Solution | None:
        if assembly not in self._solutions:
            self._solutions[assembly] = None
            if self._overload(assembly, quick=True) <= 1:
                for ties in self._tie_sets:
                    if self._drift(assembly, ties, self.shear) <= self.allowed_drift:
                        mass = assembly.mass + sum(tie.mass for tie in ties.values())
                        self._solutions[assembly] = Solution(assembly, ties, mass)
                        break
        return self._solutions[assembly]

    def last_resort(self) -> tuple[Solution | None, float]:
        """What comes closest to passing, and by what factor the line's walls would have to grow for it to pass."""
        if not self.assemblies:
            return None, math.inf
        stiffest = self._tie_sets[-1]
        growth = {
            each: max(self._overload(each), self._drift_overload(each, stiffest)) for each in self.assemblies
        }
        assembly = min(growth, key=lambda each: round(growth[each], 6))
        enough = self._drift(assembly, self._tie_sets[0], self.shear) <= self.allowed_drift
        return Solution(assembly, self._tie_sets[0] if enough else stiffest, assembly.mass), growth[assembly]

    def remedy(self) -> str:
        storey = self.level.storey.name or self.level.id
        for item in self.items:
            item.fixed = {}
        if free := self.best():
            return f"This would pass on line {self.line.id}: {describe(free.assembly.specs[0])}."
        _, growth = self.last_resort()
        if not math.isfinite(growth):
            return "No assembly of this system suits these studs: choose another catalogue or system."
        more = math.ceil((growth - 1) * sum(each.run.length for each in self.line.segments) * 10) / 10
        return f"Line {self.line.id}, storey {storey}, needs {more:.1f} m more wall, or its walls excluded."

    def holds(self) -> bool:
        """Whether the line passes as it is now specified."""
        specs = [self.frame.spec(item.id) for item in self.items]
        drift = drift_of(self.frame, self.line, self.frame.analysis.factors[self.level.id])
        if (
            drift is None
            or drift > self.allowed_drift
            or not all(item.suits(s) for item, s in zip(self.items, specs, strict=True))
        ):
            return False
        return all(item.passes(self.frame.spec(item.id)) for item in self.ties)

    @cached_property
    def ties(self) -> list[HoldDown]:
        return [self.hold_downs[chord.id] for segment in self.line.segments for chord in segment.chords]

    def apply(self, solution: Solution) -> None:
        for item, spec in zip(self.items, solution.assembly.specs, strict=True):
            self.frame.specs[item.id] = spec
        for chord, tie in solution.ties.items():
            self.frame.specs[self.hold_downs[chord].id] = Spec(device=tie.name)

    def _assemblies_on(self, framings: Sequence[Framing | None]) -> Iterator[Assembly]:
        known = [framing for framing in framings if framing]
        if len(known) < len(framings):
            return
        # Walls of different systems on one line each take an assembly of their own system.
        leaders = {
            item.segment.system: framing for item, framing in zip(self.items[::-1], known[::-1], strict=True)
        }
        offers = [self.frame.settings.walls(system).options(framing) for system, framing in leaders.items()]
        fallback = [offer or (Bracing("", 1, None),) for offer in offers]
        for choice in product(*fallback):
            by_system = dict(zip(leaders, choice, strict=True))
            pairs = list(zip(self.items, known, strict=True))
            specs = tuple(item.spec_of(by_system[item.segment.system], framing) for item, framing in pairs)
            if not all(spec["sheathing"] for spec in specs):
                continue
            walls = tuple(
                Sheathed.new(self.frame.settings, item.segment, spec)
                for item, spec in zip(self.items, specs, strict=True)
            )
            try:
                mass = sum(wall.mass() for wall in walls)
            except OutOfRangeError:
                mass = 0.0
            yield Assembly(tuple(dict.fromkeys(wall.bracing for wall in walls)), walls, specs, mass)

    @cached_property
    def _tie_sets(self) -> list[dict[str, Tie]]:
        """By chord, from what strength alone asks for to the stiffest."""
        chords = [chord for segment in self.line.segments for chord in segment.chords]
        offers = {}
        for chord in chords:
            hold_down = self.hold_downs[chord.id]
            try:
                offers[chord] = hold_down.ties() or [tie_of(self.frame, chord, Spec(hold_down.fixed))]
            except (OutOfRangeError, UnspecifiedError):
                continue
        sets: list[dict[str, Tie]] = [{} for _ in _STIFFENING]
        for chord, ties in offers.items():
            key = "ladder", chord.grounded, *ties
            for chosen, tie in zip(
                sets, self.frame.remembered(key, partial(_ever_stiffer, ties, chord)), strict=True
            ):
                chosen[chord.id] = tie
        return [chosen for number, chosen in enumerate(sets) if chosen not in sets[:number]]

    def _overload(self, assembly: Assembly, quick: bool = False) -> float:
        """The worst ratio in shear; infinite where a condition is not met."""
        worst = 0.0
        try:
            for item, wall in zip(self.items, assembly.walls, strict=True):
                for check in item.racking(wall):
                    worst = max(worst, check.ratio or (math.inf if check.status == "fail" else 0.0))
                    if worst > (1 if quick else math.inf) or worst == math.inf:
                        return worst
        except OutOfRangeError:
            return math.inf
        return worst

    @cached_property
    def _chord_areas(self) -> list[float]:
        return [chord_area(self.frame, segment) for segment in self.line.segments]

    def _swaying(self, assembly: Assembly, ties: Mapping[str, Tie]) -> list[Swaying]:
        return [
            Swaying(
                wall.flexibility(area),
                max(
                    (tie_flexibility(ties[c.id], c) for c in wall.segment.chords if c.id in ties), default=0.0
                ),
                lever,
            )
            for wall, lever, area in zip(assembly.walls, self.levers, self._chord_areas, strict=True)
        ]

    def _drift(self, assembly: Assembly, ties: Mapping[str, Tie], shear: float) -> float:
        try:
            return line_drift(self._swaying(assembly, ties), shear)
        except OutOfRangeError:
            return math.inf

    def _drift_overload(self, assembly: Assembly, ties: Mapping[str, Tie]) -> float:
        """The line's shear over that which its walls hold at the drift limit."""
        try:
            return self.shear / sum(
                wall.force_at(self.allowed_drift) for wall in self._swaying(assembly, ties)
            )
        except OutOfRangeError:
            return math.inf


def _ever_stiffer(ties: Sequence[Tie], chord: Post) -> list[Tie]:
    """For each stiffening, the first tie that gives it, or else the stiffest."""
    flexibilities = {tie: tie_flexibility(tie, chord) for tie in ties}
    targets = (max(flexibilities[ties[0]] / factor, min(flexibilities.values())) for factor in _STIFFENING)
    return [next(tie for tie in ties if flexibilities[tie] <= target) for target in targets]


def size_storey(sizers: Sequence[LineSizer]) -> None:
    """Each line's lightest solution; then the sheathing that is cheapest to do without goes, while there are many."""
    chosen = {sizer: found for sizer in sizers if (found := sizer.best())}
    failing = {sizer: found for sizer in sizers if sizer not in chosen and (found := sizer.last_resort()[0])}
    while True:
        used = dict.fromkeys(
            b for each in (*chosen.values(), *failing.values()) for b in each.assembly.bracings
        )
        if len(used) <= MOST_ASSEMBLIES:
            break
        trials = []
        for dropped in used:
            users = [sizer for sizer, each in chosen.items() if dropped in each.assembly.bracings]
            moved = {sizer: found for sizer in users if (found := sizer.best(set(used) - {dropped}))}
            if users and len(moved) == len(users):
                trials.append((round(sum(moved[s].mass - chosen[s].mass for s in users), 6), moved))
        if not trials:
            break
        chosen |= min(trials, key=lambda trial: trial[0])[1]
    for sizer, solution in (chosen | failing).items():
        sizer.apply(solution)


def mend_storey(sizers: Sequence[LineSizer]) -> None:
    """Only the lines that no longer pass change, to a sheathing that the storey has if one will do."""
    specs = [sizer.frame.spec(item.id) for sizer in sizers for item in sizer.items]
    used = {bracing_of(spec) for spec in specs if "sheathing" in spec}
    for sizer in (each for each in sizers if not each.holds()):
        if solution := sizer.best(used) or sizer.best():
            sizer.apply(solution)
        elif not all(item.frames_alike(sizer.frame.spec(item.id)) for item in sizer.items) and (
            closest := sizer.last_resort()[0]
        ):
            sizer.apply(closest)
        else:
            for tie in (each for each in sizer.ties if not each.passes(sizer.frame.spec(each.id))):
                sizer.frame.specs[tie.id] = tie.choose().spec
