"""What each wall of a storey is: structure, partition, cladding, a parapet, or no part of the building."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np
import shapely
from shapely import STRtree
from shapely.geometry.base import BaseGeometry

from ifc_cfs.building.cutting import Section
from ifc_cfs.building.decks import deck_z
from ifc_cfs.building.elevation import Strip, openings_in, strips_of, top_profile
from ifc_cfs.building.merging import Sheet, is_cladding
from ifc_cfs.building.model import Wall, WallPiece
from ifc_cfs.building.panels import Panel
from ifc_cfs.building.parts import Parts
from ifc_cfs.building.plan import filled, grown, grown_together, polygons, share_within, union
from ifc_cfs.building.sources import Ledger, guids_of
from ifc_cfs.building.tolerances import BEARING, EXACT, FLAT, FLOOR_ZONE, HEADROOM, JOINT, STEP, THIN, TOUCH
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.frozen import frozen

_LARGEST_SKYLIGHT = 6.0005  # m²; a larger hole in every deck above is a courtyard


@frozen
class Surroundings:
    """One storey, as its walls need to know it. `index` is one past the top storey for the roof."""

    index: int
    section: Section
    parts: Parts

    @cached_property
    def indoors(self) -> BaseGeometry:
        above = grown_together(
            (deck.outline for decks in self.section.decks[self.index :] for deck in decks), JOINT
        )
        courtyards = filled(above).difference(filled(above, _LARGEST_SKYLIGHT))
        region = (
            self.section.levels[self.index]
            .rooms.intersection(grown(filled(above), STEP / 2))
            .difference(courtyards)
        )
        shapely.prepare(region)
        return region

    @cached_property
    def slabs(self) -> list[tuple[float, float]]:
        return sorted({(plate.bottom, plate.top) for plate in self.parts.plates if plate.is_flat})

    @cached_property
    def decks_below(self) -> list[BaseGeometry]:
        return [deck.outline for deck in self.section.decks[self.index - 1]] if self.index else []

    @cached_property
    def beams(self) -> STRtree:
        return STRtree([beam.outline for beam in self.parts.beams])

    @cached_property
    def ceiling(self) -> float:
        """Under a pitched roof: the height of the eaves, or of a ceiling slab if that is lower."""
        level = self.section.levels[self.index]
        heights = [
            deck_z(deck, corner) - (deck.thickness or 0.0) / math.cos(deck.slope)
            for deck in self.section.decks[self.index]
            if math.hypot(*deck.gradient) > FLAT
            for part in polygons(deck.outline.intersection(level.rooms), 0.5)
            for corner in part.exterior.coords
        ]
        heights += [bottom for bottom, _ in self.slabs if bottom > level.z + HEADROOM]
        return max(min(heights, default=math.inf), level.z + HEADROOM + FLOOR_ZONE)


def walls_of(sheets: Sequence[Sheet], around: Surroundings, ledger: Ledger) -> tuple[list[Wall], list[Wall]]:
    """The storey's own walls, and the parapets that stand on the deck under it."""
    own, parapets = [], []
    for sheet in sheets:
        sources = [panel.source for panel in (*sheet.panels, *sheet.leaves)]
        floor = sheet.body.floor
        base = floor if sheet.body.bottom - floor < FLOOR_ZONE else sheet.body.bottom
        for strips, reaches in _stretches(sheet.body, strips_of(sheet.body.face, base), around):
            wall = _wall(sheet, strips, base, around.slabs)
            if wall.length < TOUCH or wall.height < TOUCH:
                continue
            plan = sheet.body.line.strip(strips[0].start, strips[-1].end, max(wall.thickness, 2 * EXACT))
            if _belongs(wall, plan, sheet.body, reaches, around):
                exterior = _is_exterior(sheet.body, strips[0].start, strips[-1].end, around)
                own.append(_with_role(wall, sheet.body, reaches, exterior))
            elif shapely.dwithin(around.decks_below, plan, STEP).any():
                reason = (
                    "It is a parapet: it stands on a deck with none over it, and adds weight and wind area."
                )
                parapets.append(
                    replace(
                        wall, role="cladding", exterior=True, parapet=True, reaches_deck=False, reason=reason
                    )
                )
            else:
                ledger.set_aside(sources, "It is a garden wall or kerb: it is outside and holds up no deck.")
        ledger.set_aside(sources, "Nothing of it is left to frame once its openings are taken out.")
    return own, parapets


def _stretches(body: Panel, strips: list[Strip], around: Surroundings) -> list[tuple[list[Strip], bool]]:
    """The wall parted where its top steps from a stretch that reaches the deck to one that does not."""
    runs: list[list[Strip]] = []
    for strip in strips:
        if runs and abs(strip.top[0] - runs[-1][-1].top[1]) < BEARING:
            runs[-1].append(strip)
        else:
            runs.append([strip])
    verdicts = [_reaches(body, run, around) for run in runs]
    for index, run in enumerate(runs):
        # The notch that another wall or a beam makes in an end is no wall of its own.
        if run[-1].end - run[0].start < FLOOR_ZONE and len(runs) > 1:
            verdicts[index] = verdicts[index] or any(verdicts[max(index - 1, 0) : index + 2])
    return [
        ([strip for run, _ in group for strip in run], reaches)
        for reaches, group in groupby(zip(runs, verdicts, strict=True), key=lambda pair: pair[1])
    ]


def _reaches(body: Panel, run: Sequence[Strip], around: Surroundings) -> bool:
    """Whether the top comes within a floor's depth of a deck, a beam, the next level or a roof's ceiling."""
    section, index = around.section, around.index
    if index == len(section.levels):
        return False
    plan = body.line.strip(run[0].start, run[-1].end, max(body.thickness, TOUCH))
    profile = top_profile(run)
    top = max(z for _, z in profile)
    for upper in section.levels[index + 1 : index + 2]:
        if top > upper.z - FLOOR_ZONE and plan.distance(upper.rooms) < TOUCH:
            return True
    # Nothing else closes the façade, so an outer wall that is drawn a little short still runs up to the deck.
    is_outer = (
        not body.fence
        and top > body.floor + HEADROOM
        and _is_exterior(body, run[0].start, run[-1].end, around)
    )
    slack = FLOOR_ZONE if is_outer else TOUCH
    decks = section.finders[index].along(plan)
    for deck in decks:
        allowance = max((deck.thickness or 0.0) / math.cos(deck.slope) + BEARING, FLOOR_ZONE) + slack
        if math.hypot(*deck.gradient) > FLAT and top > around.ceiling - FLOOR_ZONE:
            return True
        if any(z > deck_z(deck, body.line.at(run[0].start + s)) - allowance for s, z in profile):
            return True
    for number in around.beams.query(plan, "intersects"):
        beam = around.parts.beams[number]
        if beam.bottom - BEARING < top < beam.top and beam.outline.intersection(plan).area > 0.3 * plan.area:
            return bool(decks)
    return False


def _wall(sheet: Sheet, strips: Sequence[Strip], base: float, slabs: Sequence[tuple[float, float]]) -> Wall:
    body, start, end = sheet.body, strips[0].start, strips[-1].end
    pieces, sources = [], []
    for panel in (*sheet.panels, *sheet.leaves):
        first, last, _ = panel.span_on(body.line)
        if min(last, end) - max(first, start) > EXACT:
            pieces.append(WallPiece(panel.source.guid, max(first, start) - start, min(last, end) - start))
            sources.append(panel.source)
    return Wall(
        guids_of(sources),
        body.line.at(start),
        body.line.at(end),
        body.thickness,
        base,
        top_profile(strips),
        openings_in(strips, base, slabs),
        material=body.source.material,
        pieces=tuple(sorted(pieces, key=lambda piece: (round(piece.start, 4), piece.guid))),
    )


def _belongs(wall: Wall, plan: BaseGeometry, body: Panel, reaches: bool, around: Surroundings) -> bool:
    """Whether it is a wall of this storey: it holds up a deck, or is indoors, or the engineer says so."""
    if around.index == len(around.section.levels):
        return False
    if body.source.role and (not around.index or (wall.height > HEADROOM and body.source.role != "cladding")):
        return True
    if share_within(plan, around.indoors) > 0.25:
        return True
    near = union(
        grown(deck.outline, BEARING + wall.thickness)
        for deck in around.section.finders[around.index].near(plan)
    )
    return reaches and plan.intersection(near).area > min(0.5 * plan.area, 2 * STEP * wall.thickness)


def _is_exterior(body: Panel, start: float, end: float, around: Surroundings) -> bool:
    """Open air on one side of this stretch, for a quarter of it or more."""
    length, reach = end - start, body.thickness / 2 + FLOOR_ZONE
    places = [
        body.line.at(start + length * (n + 0.5) / 8, side) for side in (reach, -reach) for n in range(8)
    ]
    indoors = shapely.contains_xy(around.indoors, np.array(places)).tolist()
    outdoors: int = 8 - min(sum(indoors[:8]), sum(indoors[8:]))
    return outdoors >= 2 and outdoors * length / 8 > min(0.45 * length, STEP)


def _with_role(wall: Wall, body: Panel, reaches: bool, exterior: bool) -> Wall:
    wall = replace(wall, exterior=exterior, reaches_deck=reaches)
    role = body.source.role
    if role == "structural" or role == "partition" or role == "cladding":
        return replace(
            wall, role=role, reason=body.source.reason, reaches_deck=reaches or role == "structural"
        )
    if body.curved:
        return replace(
            wall,
            role="cladding",
            reason="It is a chord of a curved wall, which adds weight and wind area only.",
        )
    if is_cladding(body):
        return replace(
            wall, role="cladding", reason="It is a curtain wall, which adds weight and wind area only."
        )
    if wall.thickness < THIN:
        return replace(wall, role="partition", reason="It is too thin to hold a load-bearing stud.")
    if not reaches:
        return replace(wall, role="partition", reason="It stops short of the deck above it.")
    if wall.base > body.floor + STEP:
        reason = "It starts well above the floor, as a bulkhead or a gable over an opening does."
        return replace(wall, role="cladding" if exterior else "partition", reason=reason)
    return replace(
        wall, reason="It stands on the floor, reaches the deck above and is thick enough to frame."
    )
