"""One structure from its layout to its checked elements."""

import statistics
from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ifc_cfs.building.model import Block
from ifc_cfs.checks.analysis import analyse
from ifc_cfs.checks.detail_values import detail_values
from ifc_cfs.checks.frame import Frame, Spec, UnspecifiedError, tie_mark
from ifc_cfs.checks.hold_downs import HoldDown
from ifc_cfs.checks.item import Item
from ifc_cfs.checks.items import all_items
from ifc_cfs.checks.lines import LineSizer
from ifc_cfs.checks.settings import Settings
from ifc_cfs.checks.shear_walls import ShearWall
from ifc_cfs.checks.sizing import size_lateral
from ifc_cfs.common.check import Check, not_checked, worst_status
from ifc_cfs.common.errors import OutOfRangeError
from ifc_cfs.common.findings import Finding, Ignored
from ifc_cfs.common.frozen import frozen
from ifc_cfs.results.model import Element, StoreyResult
from ifc_cfs.structure.geometry import Floats
from ifc_cfs.structure.layout import lay_out

# These take their forces from the earthquake, so they stand or fall with the method that gave it.
_LATERAL = ("shear_wall", "moment_frame", "diaphragm", "collector", "chord", "hold_down")
_MOST_LAYOUTS = 3


@frozen(eq=False)
class Below:
    """What a podium adds besides its elements. `applied` is its own load, six rows by case."""

    storey: StoreyResult
    applied: Floats
    checks: tuple[Check, ...]
    findings: tuple[Finding, ...]
    ignored: tuple[Ignored, ...]


@frozen(eq=False)
class Solved:
    frame: Frame
    elements: tuple[Element, ...]
    settled: bool
    below: Below | None = None


def solve(mark: str, block: Block, settings: Settings, first_storey: int = 1) -> Solved:
    """Where the wall type is left open, Type II is tried first and kept wherever it passes."""
    for attempt in range(1, _MOST_LAYOUTS + 1):
        solved = _solve_layout(Frame(lay_out(mark, block, settings.choices, first_storey), settings))
        perforated, failing = _optional_type_two(solved)
        if not failing:
            break
        given_up = perforated if attempt == _MOST_LAYOUTS - 1 else failing
        choices = replace(settings.choices, type_one_walls=settings.choices.type_one_walls | given_up)
        settings = replace(settings, choices=choices)
    return solved


def _solve_layout(frame: Frame) -> Solved:
    if frame.settings.designing:
        settled = size_lateral(frame)
    else:
        settled = True
        _read_lateral_specs(frame)
        frame.analysis = analyse(frame)
    items = deque(all_items(frame))
    # From here the queue alone holds the items, and those of earlier rounds go.
    frame.forget()
    for item in items:
        frame.specs[item.id] = _final_spec(frame, item)
    # From here on it is the spacing as specified, so that a check sees what the design saw.
    spacings = [frame.spec(item.id).get("spacing") for item in items if item.kind == "bearing_wall"]
    frame.spacing = statistics.mode([each for each in spacings if each] or frame.settings.spacings[:1])
    doubts, elements = doubts_about(frame), []
    hold_downs = {item.post.id: item for item in items if isinstance(item, HoldDown)}
    while items:
        # Each leaves its memory to the elements after it.
        item = items.popleft()
        elements.append(_element(frame, item, doubts if item.kind in _LATERAL else []))
    elements = _with_line_remedies(frame, hold_downs, elements)
    frame.forget()
    return Solved(frame, tuple(elements), settled)


def checked_elements(frame: Frame, items: Sequence[Item], doubts: list[Check]) -> list[Element]:
    """For items added to a frame that is solved already; `doubts` go on each of them."""
    for item in items:
        frame.specs[item.id] = _final_spec(frame, item)
    return [_element(frame, item, doubts) for item in items]


def _read_lateral_specs(frame: Frame) -> None:
    """The analysis needs those of the shear walls, their chords and their hold-downs."""
    for level in frame.structure.levels:
        for segment in level.braces:
            parts = [(segment.id, frame.path[segment.id].kind, segment.guids)]
            for chord in () if segment.columns else segment.chords:
                parts += [(chord.id, "chord", chord.guids), (tie_mark(chord), "hold_down", chord.guids)]
            for mark, kind, guids in parts:
                frame.specs[mark] = Spec(frame.settings.choices.specified(guids, level.id, mark, kind)[0])


def _final_spec(frame: Frame, item: Item) -> Spec:
    if not frame.settings.designing:
        return Spec(item.fixed)
    try:
        if isinstance(item, ShearWall):
            return item.detailed(frame.spec(item.id))
        return frame.specs.get(item.id) or item.choose().spec
    except (OutOfRangeError, UnspecifiedError):
        return frame.specs.get(item.id) or Spec(item.fixed)


def doubts_about(frame: Frame) -> list[Check]:
    """Why the lateral forces themselves cannot be relied on."""
    wind = frame.loading.wind.basis.checks if frame.loading.wind else ()
    doubts = [
        not_checked("Basis of the forces", check.clause, f"The structure does not meet this: {check.name}.")
        for check in (*frame.analysis.seismic.basis.checks, *wind)
        if check.status != "pass"
    ]
    if any("sheathing" not in frame.spec(node.id) for node in frame.path.nodes("shear_wall")):
        why = "Some shear walls are not specified, so the share of each in the load is not known."
        doubts.append(not_checked("Basis of the forces", "The engineer's specification", why))
    return doubts[:1]


def _element(frame: Frame, item: Item, doubts: list[Check]) -> Element:
    spec = frame.spec(item.id)
    checks = (*item.all_checks(spec), *doubts)
    status = worst_status(check.status for check in checks)
    return Element(
        id=item.id,
        kind=item.kind_of(spec),
        storey=item.node.level.id,
        ifc_guids=item.guids,
        status=status,
        utilisation=max((check.ratio for check in checks if check.ratio is not None), default=None),
        spec=dict(spec),
        values={**item.values(spec), **detail_values(item, spec)},
        checks=checks,
        remedy=item.remedy(spec) if status == "fail" else "",
        locked=item.laid_down[1],
    )


def _with_line_remedies(
    frame: Frame, hold_downs: dict[str, HoldDown], elements: list[Element]
) -> list[Element]:
    failing = {frame.lateral.line_of[e.id] for e in elements if e.kind == "shear_wall" and e.status == "fail"}
    remedies: dict[str, str] = {}
    for line in failing:
        with suppress(OutOfRangeError, UnspecifiedError):
            remedy = LineSizer(frame, line, hold_downs).remedy()
            remedies |= {segment.id: remedy for segment in line.segments}
    return [
        replace(e, remedy=remedies[e.id]) if e.id in remedies and e.status == "fail" else e for e in elements
    ]


def _optional_type_two(solved: Solved) -> tuple[frozenset[str], frozenset[str]]:
    """The walls that are Type II by the design's own choice, and those of them where something fails."""
    settings, statuses = solved.frame.settings, {element.id: element.status for element in solved.elements}
    perforated, failing = set(), set()
    for level in solved.frame.structure.levels:
        for segment in (each for each in level.segments if each.perforation):
            wall = level.wall_by_id[segment.wall_id]
            if settings.choices.wall_type(wall.id, wall.wall.guids, level.id) == "auto":
                perforated.add(wall.id)
                if any(
                    status == "fail"
                    for mark, status in statuses.items()
                    if mark.startswith((segment.id, f"{wall.id}-A"))
                ):
                    failing.add(wall.id)
    return frozenset(perforated), frozenset(failing)
