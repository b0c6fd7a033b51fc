"""What detailing needs to know of an element beyond its own values, as plain data in model coordinates."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from ifc_cfs.catalog.diaphragms import DECK_PANELS
from ifc_cfs.catalog.walls import SHEATHINGS
from ifc_cfs.checks.anchors import AnchorItem
from ifc_cfs.checks.bay_values import bay_values, stiffener_values
from ifc_cfs.checks.deck_planes import (
    NEAR_DECK,
    SAME,
    TENTH_MM,
    Plane,
    Values,
    distances_to,
    draped,
    nearest_plane,
    own_planes,
    placed,
    planes_of,
    planes_within,
    stations_on,
    straightened,
)
from ifc_cfs.checks.diaphragms import DiaphragmItem
from ifc_cfs.checks.frame import Spec, UnspecifiedError
from ifc_cfs.checks.girders import GirderItem
from ifc_cfs.checks.hold_downs import HoldDown
from ifc_cfs.checks.item import Item
from ifc_cfs.checks.joists import Joists
from ifc_cfs.checks.shear_panels import tie_of
from ifc_cfs.checks.shear_walls import ShearWall
from ifc_cfs.checks.struts import Collector
from ifc_cfs.checks.studs import Studs
from ifc_cfs.common.errors import OutOfRangeError
from ifc_cfs.resistance.diaphragms import Decking, decking_mass
from ifc_cfs.structure.geometry import Point, index_of, polygons_of


def detail_values(item: Item, spec: Spec) -> Values:
    """Nothing for an element whose specification is incomplete: its checks say so."""
    describe: Any = next((each for kind, each in _DESCRIBERS if isinstance(item, kind)), None)
    try:
        return dict(describe(item, spec)) if describe else {}
    except (UnspecifiedError, OutOfRangeError):
        return {}


def _floor_under(item: Item, point: Sequence[float]) -> float:
    """The depth of the floor that something stands on."""
    levels = item.frame.structure.levels
    number = levels.index(item.node.level)
    return (
        round(nearest_plane(planes_of(item.frame, levels[number - 1]), point).zone, TENTH_MM)
        if number
        else 0.0
    )


def _wall(item: Studs, spec: Spec) -> Values:
    """`grid_m` is where, along the wall, the structure's grid has its origin."""
    run, planes = item.wall.run, planes_of(item.frame, item.node.level)
    middle, axis = run.point(run.length / 2), index_of(run.axis or "x")
    sides = np.asarray(shapely.points([middle + side * 2 * run.normal for side in (1, -1)]))
    left, right = (round(min(distances_to(planes, at)), 6) for at in sides)
    return {
        "frame_top_m": np.round(straightened(list(_under_decks(item, planes))), TENTH_MM).tolist(),
        "grid_m": round(-run.start[axis] / run.unit[axis], 6) if run.axis else 0.0,
        "floor_m": 0.0 if item.wall.grounded else _floor_under(item, middle),
        "sheathed_side": "left" if left > right else "right",
    }


def _under_decks(item: Studs, planes: Sequence[Plane]) -> Iterator[Point]:
    """The wall's top edge, lowered wherever it is drawn into the depth of a floor or roof."""
    run, reach = item.wall.run, item.wall.wall.thickness / 2 + NEAR_DECK
    planes = planes_within(planes, run.line, reach)
    stations = stations_on(planes, run)
    for (s0, z0), (s1, z1) in (edge for edge in pairwise(item.wall.wall.top) if edge[1][0] > edge[0][0]):
        for low, high in pairwise([s0, *(s for s in stations if s0 + SAME < s < s1 - SAME), s1]):
            middle, slope = (low + high) / 2, (z1 - z0) / (s1 - s0)
            above = [
                plane
                for plane in planes_within(planes, shapely.points(run.point(middle)), reach)
                if z0 + slope * (middle - s0) <= plane.surface(run.point(middle)) + NEAR_DECK
            ]
            for s in (low, high):
                undersides = (plane.surface(run.point(s)) - plane.zone for plane in above)
                yield s, min([z0 + slope * (s - s0), *undersides])


def _shear_wall(item: ShearWall, spec: Spec) -> Values:
    if item.segment.system == "strap":
        straps = (each for each in item.settings.catalogue.straps if each.name == spec["sheathing"])
        return next(({"strap_m": [each.width, each.thickness]} for each in straps), {})
    names = [spec["sheathing"], spec.get("back") or spec["sheathing"]][: spec["faces"]]
    sheets = [SHEATHINGS[name] for name in names if name in SHEATHINGS]
    return {
        "sheets": [_sheet(each.name, each.thickness, each.thickness * each.density) for each in sheets],
        "stud_blocking": any(each.stud_blocking for each in sheets),
    }


def _sheet(name: str, thickness: float, mass: float) -> Values:
    return {"name": name, "thickness_m": thickness, "mass_kg_m2": round(mass, 6)}


def _hold_down(item: HoldDown, spec: Spec) -> Values:
    tie, post = tie_of(item.frame, item.post, spec), item.post
    values: Values = {
        "diameter_m": tie.anchor_diameter,
        "floor_m": 0.0 if post.grounded else _floor_under(item, post.at),
    }
    if plate := tie.plate:
        return {**values, "plate_m": [plate.length, plate.width, plate.thickness]}
    height = next(each.height for each in item.settings.catalogue.hold_downs if each.name == tie.name)
    return {**values, "height_m": height, "mass_kg": tie.mass}


def _anchor(item: AnchorItem, spec: Spec) -> Values:
    return {"diameter_m": item.anchor(spec).diameter}


def _girder(item: GirderItem, spec: Spec) -> Values:
    girder, values = item.girder, {**stiffener_values(item, spec), "load_spacing_m": item.frame.spacing}
    if girder.kind == "header":
        return {**values, "wall": girder.seats[0].carrier}
    ends = girder.run.start, girder.run.end
    level = [(*end, girder.top) for end in ends]
    path = draped(planes_of(item.frame, item.node.level), *ends) if girder.purpose else level
    return {**values, "lines_m": [placed(item, path)]}


def _collector(item: Collector, spec: Spec) -> Values:
    run = item.line.run
    return {"lines_m": [placed(item, draped(planes_of(item.frame, item.node.level), run.start, run.end))]}


def _diaphragm(item: DiaphragmItem, spec: Spec) -> Values:
    """`lines_m` are its edges, with the deck to their left; `planes_m` the rings of each plane of boards."""
    planes = own_planes(item, item.diaphragm.decks)
    outline = orient(polygons_of(item.diaphragm.outline.simplify(SAME))[0])
    edges = [edge for ring in _rings(outline) for edge in pairwise(ring)]
    values: Values = {"lines_m": [placed(item, draped(planes, *edge)) for edge in edges]}
    if panel := DECK_PANELS.get(spec.get("sheathing", "")):
        values["sheets"] = [
            _sheet(panel.name, panel.thickness, decking_mass(Decking(panel.name, False, 0.0)))
        ]
        values["planes_m"] = [
            [placed(item, [(*point, plane.top(point)) for point in ring[:-1]]) for ring in _rings(part)]
            for plane in planes
            for part in polygons_of(plane.deck.outline.intersection(outline).simplify(SAME))
            if part.area > SAME
        ]
    return values


def _rings(polygon: shapely.Polygon) -> list[list[Point]]:
    return [[(x, y) for x, y in ring.coords] for ring in (polygon.exterior, *polygon.interiors)]


_DESCRIBERS: tuple[tuple[type[Item], Any], ...] = (
    (Studs, _wall),
    (ShearWall, _shear_wall),
    (HoldDown, _hold_down),
    (AnchorItem, _anchor),
    (GirderItem, _girder),
    (Collector, _collector),
    (DiaphragmItem, _diaphragm),
    (Joists, bay_values),
)
