"""Headers over openings, and beams: the model's own, trimmers, and carriers under walls that stand on joists."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ifc_cfs.catalog.profile import Profile
from ifc_cfs.checks.bending import Bending, bend
from ifc_cfs.checks.flexural import Flexural
from ifc_cfs.checks.frame import Frame, Spec
from ifc_cfs.checks.walls import line_loads
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import Check
from ifc_cfs.loadpath.graph import Node
from ifc_cfs.resistance.members import Form
from ifc_cfs.structure.diaphragms import nearest
from ifc_cfs.structure.model import Girder

_PLIES = (2, 4, 6)
# Where the model gives no floor thickness, a header may rise this far into the floor.
_RIM = 0.3


class GirderItem(Flexural):
    fields = ("profile", "plies", "form", "stiffened", "screws")
    bears = False

    def __init__(self, frame: Frame, node: Node) -> None:
        super().__init__(frame, node)
        self.girder: Girder = node.member
        self.unbraced = self.settings.spacings[0]

    @cached_property
    def supports(self) -> tuple[float, float]:
        first, second = (self.girder.run.station(seat.at) for seat in self.girder.seats)
        return first, second

    @cached_property
    def room(self) -> float | None:
        """A header with little wall above its opening rises into the depth of the floor or roof."""
        if self.girder.kind == "beam" and not self.girder.purpose:
            return self.girder.room
        decks = self.node.level.storey.decks
        in_deck = self.settings.room_in(
            decks[nearest([deck.outline for deck in decks], self.girder.run.line)]
        )
        return in_deck if self.girder.kind == "beam" else max(self.girder.room or 0.0, in_deck or _RIM)

    @cached_property
    def _bending(self) -> Bending:
        run, rows, loads = self.girder.run, self.demands.members, self.frame.path.vertical(self.id)
        centres, lengths = run.along(loads.at), np.abs(loads.extent @ run.direction)
        found = bend((0.0, run.length), self.supports, centres, lengths, loads.down, rows, self.frame.cases)
        # A stud or joist stands on it at every spacing, and a post wherever it lands.
        spread = line_loads(loads[lengths > 1e-3], run, []) * self.unbraced
        spots = centres[lengths <= 1e-3]
        points = (np.abs(spots[:, None] - spots) < 0.05) @ loads.down[lengths <= 1e-3]
        return replace(found, web_load=rows.greatest(np.concatenate([spread, points])))

    def bending(self, spec: Spec) -> Bending:
        return self._bending

    def seat(self, profile: Profile) -> Profile:
        """The thinnest of the stud packs that it hangs on; on anything else, the thinnest structural stud."""
        return self._seat

    @cached_property
    def _seat(self) -> Profile:
        thinnest = min(self.settings.structural_studs, key=lambda stud: stud.thickness)
        under = [self.frame.path[mark] for mark in self.frame.path.graph.successors(self.id)]
        packs = [
            self.frame.profile(node.id) if node.kind in ("chord", "jamb", "post") else thinnest
            for node in under
        ]
        return min(packs, key=lambda each: each.thickness, default=thinnest)

    def candidates(self) -> Iterator[Spec]:
        studs = self.profiles(self.fitting(self.settings.structural_studs, self.room))
        form: Form = "boxed" if self.girder.kind == "header" else "back-to-back"
        width, too_wide, found = self.girder.width if self.must_fit else None, [], False
        for spec in self.sized(studs, _PLIES, form):
            if width is None or self._width(spec) <= width + 0.0025:
                found = True
                yield spec
            else:
                too_wide.append(spec)
        yield from () if found else too_wide[:2]

    def checks(self, spec: Spec) -> Iterator[Check]:
        yield from self.in_bending(spec, abs(self.supports[1] - self.supports[0]))
        depth, room = self.frame.member(self.id, spec).profile.depth, self.room
        too_wide = self.girder.width is not None and self._width(spec) > self.girder.width + 0.0025
        yield from self.fit(self._width(spec), self.girder.width) if too_wide else self.fit(depth, room)

    def values(self, spec: Spec) -> dict[str, Any]:
        start, end = self.placed([self.girder.run.start, self.girder.run.end])
        return {
            "start_m": start,
            "end_m": end,
            "top_m": self.girder.top,
            "span_m": abs(self.supports[1] - self.supports[0]),
            "purpose": self.girder.purpose or self.girder.kind,
            "moment_Nm": self._bending.moment.value,
            "reaction_N": self._bending.reaction.value,
            "load_N": self.by_case(self.frame.path.axial(self.id)),
        }

    def last_remedy(self, spec: Spec) -> str:
        if self.girder.purpose == "carrier":
            return (
                "No joist pack carries what stands here: put a wall or beam "
                "under it, or exclude the shear wall above."
            )
        return "No built-up member passes: shorten the span with a post, or use a hot-rolled beam."

    def _width(self, spec: Spec) -> float:
        member = self.frame.member(self.id, spec)
        return member.plies * member.profile.flange
