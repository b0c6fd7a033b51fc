"""The engineer's choices, as the layout and the sizing ask for them."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from ifc_cfs.checks.engineer import Engineer
from ifc_cfs.common.frozen import frozen
from ifc_cfs.common.terms import Axis, System
from ifc_cfs.project.tables import Lateral
from ifc_cfs.resistance.walls import system_type


@frozen(eq=False)
class EngineerChoices:
    """`designing` is false when the framing is only checked. `type_one_walls` failed as Type II."""

    engineer: Engineer
    lateral: Lateral
    storey_names: Mapping[str, str]
    designing: bool
    type_one_walls: frozenset[str] = frozenset()

    def setting(self, key: str, guids: Sequence[str], storey: str, mark: str = "", kind: str = "") -> Any:
        return self.engineer.setting(key, guids, (storey, self.storey_names[storey]), mark, kind)

    def names(self, key: str, mark: str) -> bool:
        return self.engineer.names(key, mark)

    def specified(
        self, guids: Sequence[str], storey: str, mark: str, kind: str
    ) -> tuple[dict[str, Any], bool]:
        """A design keeps only what is locked in the model; a check takes all of it."""
        return self.engineer.specified(guids, (storey, self.storey_names[storey]), mark, kind, self.designing)

    def system_along(self, axis: Axis) -> System:
        return self.lateral.system_along(axis)

    def segment_limits(self, system: System) -> tuple[float, float]:
        if system == "bolted-frame":
            return math.inf, 0.0
        return system_type(system).min_width, system_type(system).max_aspect

    def is_type_two(self, wall_id: str, guids: Sequence[str], storey: str, system: System) -> bool:
        wanted = self.wall_type(wall_id, guids, storey)
        if wanted == "auto":
            return (
                self.designing and system_type(system).allows_type_two and wall_id not in self.type_one_walls
            )
        return wanted == "II"

    def wall_type(self, wall_id: str, guids: Sequence[str], storey: str) -> str:
        given = self.specified(guids, storey, wall_id, "bearing_wall")[0].get("wall_type")
        return str(
            given or self.setting("wall_type", guids, storey, wall_id, "shear_wall") or self.lateral.wall_type
        )
