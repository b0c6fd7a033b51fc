"""What a post carries, and what relieves its uplift."""

import numpy as np

from ifc_cfs.checks.frame import Frame
from ifc_cfs.common.cached import cached_property
from ifc_cfs.resistance.members import Member
from ifc_cfs.structure.geometry import Floats
from ifc_cfs.structure.model import CHORD_INSET, FramedWall, Post, Segment


class PostForces:
    """The forces in a post by case, compression positive, as its pack and its hold-down see them."""

    def __init__(self, frame: Frame, post: Post) -> None:
        self.frame, self.post = frame, post
        level = frame.path[post.id].level
        self.wall: FramedWall | None = level.wall_by_id[post.wall_id] if post.wall_id else None
        segments = self.wall.segments if self.wall else ()
        self.segment: Segment | None = next((each for each in segments if post in each.chords), None)
        self.direct = frame.path.axial(post.id)

    @cached_property
    def pressing(self) -> Floats:
        """With the wall's own line load over half a stud spacing to each side."""
        return self.direct + self.frame.remembered(("beside", self.post), self._beside)

    @cached_property
    def relief(self) -> Floats:
        """What bears on the shear wall within one wall height of this chord, by the lever rule.

        Further away the sheathing cannot be counted on to lift it, and straps lift nothing but their chord.
        """
        return self.frame.remembered(("relief", self.post), self._relief)

    @cached_property
    def relieved(self) -> Floats:
        return self.direct + self.relief

    def _beside(self) -> Floats:
        if self.wall is None:
            return np.zeros_like(self.direct)
        at, half = self.wall.run.station(self.post.at), self.frame.settings.spacings[0] / 2
        loads = self.frame.path.vertical(self.wall.id, "gravity")
        return loads.shares_in(self.wall.run, at - half, at + half) @ loads.down

    def _relief(self) -> Floats:
        if self.segment is None or self.wall is None:
            return np.zeros_like(self.direct)
        run, (low, high) = self.wall.run, self.segment.extent
        reach = 2 * CHORD_INSET if self.segment.system == "strap" else self.segment.height
        first = self.post is self.segment.chords[0]
        near = (low, min(high, low + reach)) if first else (max(low, high - reach), high)
        loads = self.frame.path.vertical(self.wall.id, "gravity")
        centres, shares = loads.centres_in(run, *near), loads.shares_in(run, *near)
        here, there = (run.station(chord.at) for chord in self.segment.chords[:: 1 if first else -1])
        return np.asarray(((centres - there) / (here - there) * shares).dot(loads.down))

    def lever_factor(self, pack: Member) -> float:
        """The walk puts the chords a fixed way in from the wall's ends; a wider pack shortens their lever."""
        if self.segment is None:
            return 1.0
        length = self.segment.run.length
        return max(1.0, (length - 2 * CHORD_INSET) / max(length - pack.plies * pack.profile.flange, 0.1))

    def lifting(self, pack: Member) -> Floats:
        """Tension positive."""
        if (factor := self.lever_factor(pack)) == 1:
            return -self.relieved
        return np.asarray(-(self.direct * np.where(self.frame.cases.vertical, 1.0, factor) + self.relief))
