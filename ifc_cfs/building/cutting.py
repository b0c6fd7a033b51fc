"""Panels cut at the decks that they pass, and filed under the storeys that they stand in."""

import math
from collections.abc import Sequence
from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from ifc_cfs.building.decks import DeckFinder, deck_z
from ifc_cfs.building.levels import Level
from ifc_cfs.building.model import Deck
from ifc_cfs.building.panels import Panel
from ifc_cfs.building.plan import Near, share_within
from ifc_cfs.building.plates import Plate
from ifc_cfs.building.tolerances import BEARING, EXACT, FLAT, FLOOR_ZONE, HEADROOM, STEP
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.frozen import frozen


@frozen
class Section:
    """A structure's levels with the decks over each, and its slabs on the ground."""

    levels: Sequence[Level]
    decks: Sequence[Sequence[Deck]]
    slabs: Sequence[Plate]

    @cached_property
    def finders(self) -> list[DeckFinder]:
        return [DeckFinder(decks) for decks in self.decks]

    @cached_property
    def _slabs(self) -> Near[Plate]:
        return Near(self.slabs, [slab.outline for slab in self.slabs], BEARING)

    def heights_at(self, outline: BaseGeometry, foot: float) -> list[float]:
        """The floor of each storey at one place in plan, then the top of the roof; infinite if pitched.

        On a split level they differ from wing to wing. `foot` is the bottom of what stands there.
        """
        near = [slab.level for slab in self._slabs.to(outline)]
        ground = self.levels[0].z
        floors = [ground, *(z for z in near if abs(z - ground) < HEADROOM)]
        target = foot if foot > ground - HEADROOM else ground
        heights = [min(floors, key=lambda z: (round(abs(z - target), 3), z))]
        for index in range(len(self.levels)):
            heights.append(max(self._ceiling(index, outline), heights[-1]))
        return heights

    def _ceiling(self, index: int, outline: BaseGeometry) -> float:
        decks = self.finders[index].along(outline)
        upper = self.levels[index + 1] if index + 1 < len(self.levels) else None
        if upper and share_within(outline, upper.rooms) > 0.1:
            floors = [deck.level for deck in decks if deck.kind == "floor"]
            return min(floors, key=lambda z: abs(z - upper.z), default=upper.z)
        if any(math.hypot(*deck.gradient) > FLAT for deck in decks):
            return math.inf
        place = outline.centroid.coords[0]
        return max((deck_z(deck, place) for deck in decks), default=upper.z if upper else math.inf)


def cut_panels(panels: Sequence[Panel], section: Section) -> list[list[Panel]]:
    """The panels below the ground floor, those of each storey, and those above the roof.

    The end of a wall that only laps a floor's edge is dropped.
    """
    bands: list[list[Panel]] = [[] for _ in range(len(section.levels) + 2)]
    for panel in panels:
        cuts = [-math.inf, *section.heights_at(panel.outline, panel.bottom), math.inf]
        shares = [min(panel.top, cuts[i + 1]) - max(panel.bottom, cuts[i]) for i in range(len(bands))]
        for index, share in enumerate(shares):
            if share > EXACT and (share > FLOOR_ZONE or share == max(shares)):
                part = panel.between(cuts[index], cuts[index + 1])
                is_lap = share < STEP and max(shares[index + 1 :], default=0.0) > HEADROOM
                bands[index].append(replace(part, floor=cuts[index], lap=is_lap))
    return bands
