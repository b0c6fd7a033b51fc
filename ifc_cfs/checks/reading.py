"""A model as it was understood, before any load."""

import math
from collections.abc import Iterator, Sequence

import shapely
from numpy.typing import ArrayLike
from shapely import Polygon

from ifc_cfs.building.recognise import recognise
from ifc_cfs.building.shapes import Survey
from ifc_cfs.checks.choices import EngineerChoices
from ifc_cfs.checks.concrete.recognition import podium_marks
from ifc_cfs.checks.engineer import Engineer
from ifc_cfs.checks.run import marked_blocks, storey_names
from ifc_cfs.checks.walls import openings_of
from ifc_cfs.project import Project
from ifc_cfs.project.tables import Lateral
from ifc_cfs.results.inspection import Inspection, PartReading, Point, StoreyReading, WallReading
from ifc_cfs.structure.layout import lay_out
from ifc_cfs.structure.model import FramedWall, Level, Structure


def read(survey: Survey, project: Project | None, model_name: str) -> Inspection:
    # Imported here, so that a design does not wait for the concrete's modules.
    from ifc_cfs.checks.concrete.layout import as_read

    engineer = Engineer(survey, project.overrides if project else (), model_name)
    building = recognise(survey, engineer.roles(), project.mappings if project else ())
    choices = EngineerChoices(
        engineer, project.lateral if project else Lateral(), storey_names(building), True
    )
    blocks = marked_blocks(building)
    on_podiums = podium_marks(blocks, project.podium if project else None)
    structures = [
        (as_read if mark in on_podiums else lay_out)(mark, block, choices) for mark, block in blocks
    ]
    levels = [(structure, level) for structure in structures for level in structure.levels]
    return Inspection(
        model_name,
        tuple(_storey(structure, level) for structure, level in levels),
        tuple(_wall(structure, level, wall) for structure, level in levels for wall in level.walls),
        tuple(part for structure, level in levels for part in _parts(structure, level)),
        building.findings,
        building.ignored,
    )


def _storey(structure: Structure, level: Level) -> StoreyReading:
    storey, angle = level.storey, math.degrees(structure.axes.angle)
    return StoreyReading(level.id, structure.id, storey.name, storey.base, storey.top, storey.area, angle)


def _wall(structure: Structure, level: Level, framed: FramedWall) -> WallReading:
    wall = framed.wall
    start, end = _placed(structure, [wall.start, wall.end])
    return WallReading(
        id=framed.id,
        ifc_guids=wall.guids,
        storey=level.id,
        start_m=start,
        end_m=end,
        length_m=wall.length,
        height_m=wall.height,
        thickness_m=wall.thickness,
        openings=openings_of(wall),
        role=wall.role,
        exterior=wall.exterior,
        bearing=framed.bearing,
        shear_walls=tuple(
            {"id": s.id, "offset_m": s.extent[0], "length_m": s.run.length} for s in framed.segments
        ),
        reason=wall.reason,
    )


def _parts(structure: Structure, level: Level) -> Iterator[PartReading]:
    def part(kind: str, guids: Sequence[str], outline: Polygon, top: float, reason: str) -> PartReading:
        outer, *voids = (
            _placed(structure, ring.coords[:-1]) for ring in (outline.exterior, *outline.interiors)
        )
        return PartReading(kind, tuple(guids), level.id, outer, tuple(voids), top, reason)

    storey = level.storey
    for support in structure.supports if level is structure.levels[0] else ():
        yield part(support.kind, support.guids, support.outline, support.top, support.reason)
    for deck in storey.decks:
        yield part(deck.kind, deck.guids, deck.outline, deck.level, deck.reason)
    for beam in storey.beams:
        outline = shapely.LineString([beam.start, beam.end]).buffer(
            max(beam.width, 0.01) / 2, cap_style="flat"
        )
        yield part("beam", beam.guids, outline, beam.top, beam.reason)
    for column in storey.columns:
        (x, y), (a, b) = column.at, column.size
        yield part(
            "column",
            column.guids,
            shapely.box(x - a / 2, y - b / 2, x + a / 2, y + b / 2),
            column.top,
            column.reason,
        )


def _placed(structure: Structure, points: ArrayLike) -> tuple[Point, ...]:
    return tuple((x, y) for x, y in structure.axes.to_model(points).round(6).tolist())
