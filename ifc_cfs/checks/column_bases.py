"""The anchorage of a moment frame's column."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np

from ifc_cfs.checks.anchors import EMBEDMENTS, AnchorItem, least_strength
from ifc_cfs.checks.concrete_below import Footing
from ifc_cfs.checks.frame import Spec
from ifc_cfs.checks.moment_frames import FramePart
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import Check
from ifc_cfs.common.extremes import governing_row
from ifc_cfs.loadpath.graph import Node
from ifc_cfs.resistance import anchors
from ifc_cfs.structure.geometry import Floats


class ColumnBase(AnchorItem):
    """One anchor is checked for all of the column's uplift and shear, however many its base plate has."""

    fields = ("device", "embedment")

    def __init__(self, column: FramePart, node: Node, footing: Footing) -> None:
        super().__init__(column.frame, node, footing)
        self.column = column

    @cached_property
    def forces(self) -> tuple[Floats, Floats]:
        """Uplift and shear by combination."""
        uplift, shear = map(self.demands.concrete.apply, self.column.base_forces())
        return np.maximum(uplift, 0.0), np.abs(shear)

    def candidates(self) -> Iterator[Spec]:
        devices = self.options("device", [anchor.name for anchor in self.settings.catalogue.anchors[1:]])
        return (
            Spec(device=name, embedment=depth)
            for name, depth in product(devices, self.embedments(EMBEDMENTS))
        )

    def checks(self, spec: Spec) -> Iterator[Check]:
        anchor, embedment, rows = self.anchor(spec), spec["embedment"], self.demands.concrete
        if self.lacking:
            yield self.no_concrete()
            return
        concrete, (uplift, shear) = self.concrete_at(self.node.member.at), self.forces
        in_tension = anchors.anchor_tension(anchor, embedment, concrete, True)
        in_shear = anchors.anchor_shear(anchor, embedment, concrete, True, True)
        for modes, forces in ((in_shear, shear), (in_tension, uplift)):
            force, combination = rows.pick(forces)
            yield from (strength.check(name, force, "lrfd", combination) for name, strength in modes)
        row = governing_row(uplift / least_strength(in_tension) + shear / least_strength(in_shear))
        yield anchors.anchor_interaction(uplift[row], in_tension, shear[row], in_shear, rows.names[row])

    def values(self, spec: Spec) -> dict[str, Any]:
        post = self.node.member
        return {"at_m": self.place(post.at), "base_m": post.base, "post": post.id}
