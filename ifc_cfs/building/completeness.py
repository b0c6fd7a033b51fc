"""What a file lacks of a whole building."""

import math
from collections.abc import Sequence
from itertools import permutations

from shapely import LineString

from ifc_cfs.building.model import Block, Storey, Wall
from ifc_cfs.building.parts import Parts
from ifc_cfs.building.plan import filled, grown_together, union
from ifc_cfs.building.shapes import NamedLevel
from ifc_cfs.building.sources import Ledger
from ifc_cfs.building.tolerances import DOORWAY, ROOM_AREA, STEP, STOREY


def report_gaps(blocks: Sequence[Block], parts: Parts, named: Sequence[NamedLevel], ledger: Ledger) -> None:
    if not blocks:
        if parts.panels or parts.columns:
            message = (
                "The file is not a whole building: its walls enclose no room and hold up no floor or roof."
            )
        else:
            message = "The file has no walls and no columns, so there is nothing to design."
        ledger.report("not-a-building", "error", message)
    if len(blocks) > 1:
        message = f"The file holds {len(blocks)} detached structures, which are analysed separately."
        ledger.report("detached-structures", "info", message)
        _report_floating(blocks, ledger)
    for block in blocks:
        for storey in block.storeys:
            _report_unused_levels(storey, named, ledger)
            if not storey.columns:  # whether columns are enough is for the load path to say
                _report_missing_walls(storey, block.angle, ledger)


def _report_floating(blocks: Sequence[Block], ledger: Ledger) -> None:
    plans = [union(deck.outline for deck in block.storeys[0].decks) for block in blocks]
    for upper, lower in permutations(range(len(blocks)), 2):
        base, top = blocks[upper].storeys[0].base, blocks[lower].storeys[-1].top
        if base > top + STEP and plans[upper].intersection(plans[lower]).area > ROOM_AREA:
            message = (
                f"The structure at {base:.2f} m is {base - top:.2f} m above another, and the file has "
                f"nothing between them. Each is analysed as if it stood on the ground."
            )
            ledger.report("floating-structure", "error", message)


def _report_unused_levels(storey: Storey, named: Sequence[NamedLevel], ledger: Ledger) -> None:
    """A level at mid-height with nothing on it may be a reference line, or a floor that was not exported."""
    eaves = min((deck.level for deck in storey.decks), default=storey.top)
    for level in sorted(named, key=lambda level: (level.elevation, level.name)):
        if storey.base + STOREY < level.elevation < min(eaves, storey.top) - STOREY:
            message = (
                f'Level "{level.name}" at {level.elevation:.2f} m has no floor and no walls of its own, so '
                f'storey "{storey.name}" is read as one tall room. If it has a floor there, draw it.'
            )
            ledger.report("level-without-floor", "warning", message)


def _report_missing_walls(storey: Storey, angle: float, ledger: Ledger) -> None:
    bearing = [wall for wall in storey.walls if wall.role == "structural"]
    if not bearing:
        message = f'Storey "{storey.name}" has no column, and no structural wall that reaches its deck.'
        ledger.report("no-structural-walls", "error", message)
        return
    turns = [math.atan2(w.end[1] - w.start[1], w.end[0] - w.start[0]) - angle for w in bearing]
    for axis, component in (("x", math.cos), ("y", math.sin)):
        if max(abs(component(turn)) for turn in turns) < 0.1:
            message = f'Storey "{storey.name}" has no structural wall along {axis}, and no column.'
            ledger.report("walls-one-way", "warning", message)
    unheld = _area_outside([wall for wall in bearing if wall.exterior], storey)
    if unheld > 0.25 * storey.area and (unheld := _area_outside(bearing, storey)) > 0.25 * storey.area:
        message = (
            f'Structural walls do not enclose storey "{storey.name}": {unheld:.1f} m² of its deck lies '
            f"outside them, with no column. It has an open or glazed side, or the file is incomplete."
        )
        ledger.report("open-side", "warning", message)


def _area_outside(walls: Sequence[Wall], storey: Storey) -> float:
    """Of the storey's decks, allowing for doorways and eaves."""
    lines = [LineString([wall.start, wall.end]) for wall in walls]
    held = filled(grown_together(lines, [(wall.thickness + DOORWAY) / 2 for wall in walls]))
    return sum(deck.outline.difference(held).area for deck in storey.decks)
