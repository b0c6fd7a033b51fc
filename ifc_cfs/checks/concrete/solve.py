"""A structure on a podium: the light frame first, then the concrete under it."""

from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from typing import cast

import numpy as np

from ifc_cfs.building.model import Block
from ifc_cfs.checks.concrete import flow, whole
from ifc_cfs.checks.concrete.analysed import Analysed
from ifc_cfs.checks.concrete.flat_slab import FlatSlab
from ifc_cfs.checks.concrete.footings import PadFooting
from ifc_cfs.checks.concrete.item import geometry
from ifc_cfs.checks.concrete.joints import ColumnJoint, WallJoint
from ifc_cfs.checks.concrete.layout import Layout, Upright, lay_out_podium
from ifc_cfs.checks.concrete.loading import PodiumLoading
from ifc_cfs.checks.concrete.members import ConcreteBeam, ConcreteColumn, ConcreteWall
from ifc_cfs.checks.concrete.recognition import above_podium
from ifc_cfs.checks.concrete.stacked import StackedCode
from ifc_cfs.checks.concrete.storey import ConcreteStorey
from ifc_cfs.checks.concrete_below import footing_under
from ifc_cfs.checks.foundations import Foundation
from ifc_cfs.checks.frame import Frame
from ifc_cfs.checks.item import Item
from ifc_cfs.checks.settings import Settings
from ifc_cfs.checks.solve import Below, Solved, checked_elements, doubts_about, solve
from ifc_cfs.checks.walls import Cladding
from ifc_cfs.codes.protocol import Code
from ifc_cfs.common.check import not_checked
from ifc_cfs.common.errors import OutOfRangeError
from ifc_cfs.common.findings import Finding
from ifc_cfs.common.terms import AXES
from ifc_cfs.podium.analysis import analyse
from ifc_cfs.project import tables
from ifc_cfs.results.model import Element, StoreyResult
from ifc_cfs.structure.axes import Axes
from ifc_cfs.structure.model import FramedWall

_UNDECLARED = (
    "The lowest storey is a concrete podium. Add a [podium] table with r, overstrength, concrete_strength, "
    "dissipation and dead."
)


def solve_on_podium(mark: str, block: Block, settings: Settings) -> Solved:
    layout, light = lay_out_podium(mark, block, settings.choices), above_podium(block)
    table, obstacle = settings.project.podium, _UNDECLARED
    if table:
        storey = ConcreteStorey(layout, Axes.of(light).localised(light).storeys[0], table, settings)
        try:
            _ = storey.flexibility
            return _carried(_light_frame(mark, light, settings, layout, storey, ""), storey)
        except OutOfRangeError as error:
            obstacle = str(error)
    return _not_carried(_light_frame(mark, light, settings, layout, None, obstacle), layout, obstacle)


def _light_frame(
    mark: str, block: Block, settings: Settings, layout: Layout, storey: ConcreteStorey | None, obstacle: str
) -> Solved:
    """Its anchors are in the slab, of which [foundation] says nothing."""
    slab = tables.Foundation().model_copy(update={"concrete_strength": storey and storey.materials.fc})
    project = settings.project.model_copy(update={"foundation": slab})
    code = cast(Code, StackedCode(settings.code, storey, obstacle))
    solved = solve(mark, block, replace(settings, project=project, code=code), first_storey=2)
    gone = flow.land_on_slab(solved.frame.path, layout)
    return replace(solved, elements=tuple(each for each in solved.elements if each.id not in gone))


def _carried(solved: Solved, storey: ConcreteStorey) -> Solved:
    frame, layout = solved.frame, storey.layout
    loading = PodiumLoading(storey, frame, frame.analysis.seismic.podium or frame.analysis.seismic)
    standing = flow.with_parapets(frame.path, loading)
    loads = loading.loads(standing, frame.path.horizontal(layout.slab.id))
    podium = Analysed(loading, analyse(storey.model, loads, storey.cracking))
    applied = flow.walk_down(frame.path, loading, podium.response)
    ground = _at_ground(frame, podium)
    items = list(_items(ground, podium))
    below = Below(
        whole.storey_result(podium),
        applied,
        tuple(whole.podium_checks(podium)),
        tuple(whole.podium_findings(podium, standing)),
        layout.ignored,
    )
    elements = (*solved.elements, *checked_elements(ground, items, doubts_about(frame)))
    return replace(solved, elements=elements, below=below)


def _at_ground(frame: Frame, podium: Analysed) -> Frame:
    """The same frame and load path, with the real footings under it and the podium's combinations."""
    ground, layout = copy(frame), podium.layout
    ground.settings = podium.storey.settings
    ground.structure = replace(frame.structure, supports=layout.footings)
    ground.analysis = replace(frame.analysis, demands={layout.level.id: podium.demands})
    return ground


def _items(frame: Frame, podium: Analysed) -> Iterator[Item]:
    """The slab comes first: its joints need its bars."""
    path, layout = frame.path, podium.layout
    yield FlatSlab(frame, path[layout.slab.id], podium)
    screens = {f"{wall.id}-F": footing_under(frame, wall) for wall in layout.level.walls if wall.grounded}
    for mark, _, member in flow.members(layout):
        if isinstance(member, Upright):
            is_wall = member.support.is_wall
            yield (WallJoint if is_wall else ColumnJoint)(frame, path[f"{mark}-J"], podium)
            yield (ConcreteWall if is_wall else ConcreteColumn)(frame, path[mark], podium)
            yield PadFooting(frame, path[f"{mark}-F"], podium)
        elif isinstance(member, FramedWall):
            yield Cladding(frame, path[mark])
        else:
            yield ConcreteBeam(frame, path[mark], podium)
    yield from (Foundation(frame, path[mark], screens) for mark in screens)


def _not_carried(solved: Solved, layout: Layout, obstacle: str) -> Solved:
    frame, level, slab = solved.frame, layout.level, layout.slab
    checks, axes = (not_checked("Podium analysed", "Limits of use", obstacle),), frame.structure.axes
    found = [(slab.id, "flat_slab", slab.guids, geometry(slab, layout, axes))]
    for mark, kind, member in flow.members(layout):
        guids = member.wall.guids if isinstance(member, FramedWall) else member.guids
        found.append((mark, kind, guids, geometry(member, layout, axes)))
    centre = axes.to_model(slab.outline.centroid.coords[0]).tolist()
    found.append(
        (flow.straight_to_ground(frame.path, layout), "foundation", (), {"at_m": centre, "carries": slab.id})
    )
    elements = (
        Element(mark, kind, level.id, guids, "not_checked", None, {}, values, checks)
        for mark, kind, guids, values in found
    )
    storey, nothing = level.storey, {str(axis): 0.0 for axis in AXES}
    result = StoreyResult(
        level.id, frame.structure.id, storey.name, storey.base, storey.top, storey.area, 0.0, nothing, nothing
    )
    finding = Finding("podium-not-analysed", "error", obstacle, slab.guids)
    below = Below(result, np.zeros((6, len(frame.cases))), (), (finding,), layout.ignored)
    return replace(solved, elements=(*solved.elements, *elements), below=below)
