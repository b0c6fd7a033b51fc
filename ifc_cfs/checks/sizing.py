"""Chooses the framing: the spacing, then walls and lines until they and the forces agree, then all the rest."""

import math

from ifc_cfs.checks.analysis import analyse
from ifc_cfs.checks.frame import Frame, Spec
from ifc_cfs.checks.hold_downs import HoldDown, hold_down_of
from ifc_cfs.checks.item import Choice
from ifc_cfs.checks.items import bay_item
from ifc_cfs.checks.joists import Joists
from ifc_cfs.checks.lines import Assembly, LineSizer, mend_storey, size_storey
from ifc_cfs.checks.moment_frames import MomentFrame
from ifc_cfs.checks.posts import Pack
from ifc_cfs.checks.studs import Studs
from ifc_cfs.checks.sway import twist_of
from ifc_cfs.common.terms import AXES
from ifc_cfs.structure.model import FramedWall, Level

MOST_ROUNDS = 20
# After these rounds whatever passes is left alone, so that two lines cannot trade their load for ever.
_FREE_ROUNDS = 3
_TIGHTER = 0.8


def size_lateral(frame: Frame) -> bool:
    """Whether it settled. Either way the frame's analysis is that of its final framing."""
    frame.analysis = analyse(frame)
    frame.spacing = _common_spacing(frame)
    assemblies: dict[object, list[Assembly]] = {}
    drift_shares = dict.fromkeys((level.id for level in frame.structure.levels), 1.0)
    for number in range(MOST_ROUNDS):
        before, mending = dict(frame.specs), number >= _FREE_ROUNDS
        for level in frame.structure.levels:
            if number and _twists_too_far(frame, level) and drift_shares[level.id] > _TIGHTER**4:
                drift_shares[level.id] *= _TIGHTER
            hold_downs = {
                mark: item for wall in level.walls for mark, item in _size_wall(frame, wall, mending).items()
            }
            sizers = [
                LineSizer(frame, line, hold_downs, drift_shares[level.id], assemblies)
                for line in level.lines
                if not line.segments[0].columns
            ]
            if mending:
                mend_storey(sizers)
            else:
                size_storey(sizers)
            for item in (MomentFrame(frame, frame.path[each.id]) for each in level.frames):
                if not (mending and item.passes(frame.spec(item.id))):
                    frame.specs[item.id] = item.choose().spec
        if frame.specs == before:
            return True
        frame.analysis = analyse(frame)
    return False


def _common_spacing(frame: Frame) -> float:
    """Joists stand over studs, so one spacing serves both: that with the fewest failures, then the least steel."""
    if len(frame.settings.spacings) == 1:
        return frame.settings.spacings[0]
    items: list[Studs | Joists] = [
        Studs.as_loaded(frame, node) for node in frame.path.nodes("bearing_wall", "partition")
    ]
    items += [bay_item(frame, node) for node in frame.path.nodes("joists")]
    scores: dict[float, tuple[int, float]] = {}
    for spacing in frame.settings.spacings:
        frame.spacing = spacing
        scores[spacing] = _score(items, min(scores.values(), default=(len(items), math.inf)))
        if len(scores) > 1 and min(scores.values())[0] == 0:
            break
    return min(scores, key=lambda spacing: scores[spacing])


def _score(items: list[Studs | Joists], to_beat: tuple[int, float]) -> tuple[int, float]:
    """Failures and mass, counted only until they have lost."""
    failures, mass = 0, 0.0
    for item in items:
        choice = item.choose()
        failures += not choice.passes
        mass += item.mass(choice.spec) if "profile" in choice.spec else 0.0
        if (failures, round(mass, 3)) > to_beat:
            break
    return failures, round(mass, 3)


def _size_wall(frame: Frame, wall: FramedWall, mending: bool) -> dict[str, HoldDown]:
    """Its studs and posts; it gives the hold-downs of its chords, which are sized with their line."""
    if wall.kind == "cladding":
        return {}
    studs = Studs.as_loaded(frame, frame.path[wall.id])
    packs = [Pack.as_loaded(frame, frame.path[post.id]) for post in frame.posts_in(wall)]
    depths = sorted({stud.depth for stud in studs.studs()})
    if not (mending and all(item.id in frame.specs for item in (studs, *packs))):
        _choose_depth(frame, studs, packs, depths)
    elif not all(item.passes(frame.specs[item.id]) for item in (studs, *packs)):
        earlier = {pack.id: frame.specs[pack.id] for pack in packs}
        _choose_depth(
            frame, studs, packs, [depth for depth in depths if depth >= frame.profile(wall.id).depth]
        )
        frame.specs |= {pack.id: earlier[pack.id] for pack in packs if pack.passes(earlier[pack.id])}
    return {
        pack.id: hold_down_of(frame, pack.post, pack.forces) for pack in packs if pack.post.kind == "chord"
    }


def _choose_depth(frame: Frame, studs: Studs, packs: list[Pack], depths: list[float]) -> None:
    """Studs and posts share a depth: the one at which all of them pass with the least steel."""
    best: tuple[tuple[int, float], dict[str, Spec]] | None = None
    for studs.depth in depths:
        if best and best[0] <= (0, studs.least_mass()):
            continue
        choice = _chosen(studs)
        if "profile" not in choice.spec or (best and best[0] <= (0, studs.mass(choice.spec))):
            continue
        frame.specs[studs.id] = choice.spec
        if (
            best
            and best[0][0] == 0
            and not (choice.passes and _undercuts(best[0][1], studs.mass(choice.spec), packs))
        ):
            continue
        choices: list[tuple[Studs | Pack, Choice]] = [
            (studs, choice),
            *((pack, _chosen(pack)) for pack in packs),
        ]
        failures = sum(not each.passes for _, each in choices)
        mass = round(sum(item.mass(each.spec) for item, each in choices), 3)
        # Among depths that fail alike, the deepest comes closest.
        score = failures, mass if not failures else -(studs.depth or 0.0)
        if best is None or score < best[0]:
            best = score, {item.id: each.spec for item, each in choices}
    studs.depth = None
    frame.specs |= best[1] if best else {}


def _chosen(item: Studs | Pack) -> Choice:
    return item.frame.remembered((item, item.setting), item.choose)


def _undercuts(mass: float, studs_mass: float, packs: list[Pack]) -> bool:
    """Whether all pass with less steel. A pack is sized only while that is possible with the rest at their lightest."""
    masses = [pack.least_mass() for pack in packs]
    for number, pack in enumerate(packs):
        if round(studs_mass + sum(masses), 3) >= mass or not (choice := _chosen(pack)).passes:
            return False
        masses[number] = pack.mass(choice.spec)
    return round(studs_mass + sum(masses), 3) < mass


def _twists_too_far(frame: Frame, level: Level) -> bool:
    analysis = frame.analysis
    return any(
        rule.amplification[axis] * twist.beyond_centre * analysis.factors[level.id]
        > rule.edge_allowance * level.height
        for rule in analysis.seismic.drift_rules
        if rule.edge_allowance
        for model in frame.lateral.models[level.id]
        for axis in AXES
        if (twist := twist_of(frame, level, model, analysis.forces.distributions[model.diaphragm.id], axis))
    )
