"""A special bolted moment frame: the whole of it, its beams and columns, and the anchors of its columns."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ifc_cfs.checks.frame import Frame, Spec, UnspecifiedError
from ifc_cfs.checks.frame_sway import bays_of, design_drift, frame_spec
from ifc_cfs.checks.item import Item
from ifc_cfs.checks.shear_walls import amplification
from ifc_cfs.checks.sway import seismic_shear
from ifc_cfs.checks.upright import NO_WIND
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import Check, Value, compare
from ifc_cfs.common.errors import OutOfRangeError
from ifc_cfs.loadpath.forces import Vertical
from ifc_cfs.loadpath.graph import Node
from ifc_cfs.resistance import frames
from ifc_cfs.resistance.frames import FrameForces, FrameSpec
from ifc_cfs.resistance.members import properties
from ifc_cfs.structure.geometry import Floats
from ifc_cfs.structure.model import Girder, Post, Segment


class MomentFrame(Item):
    """`plies` are the beam's channels, and `plate_thickness` that of the bearing plates, where it has them."""

    fields = ("beam", "plies", "column", "bolts", "plate_thickness")

    def __init__(self, frame: Frame, node: Node) -> None:
        super().__init__(frame, node)
        self.segment: Segment = node.member
        self.bays = bays_of(self.segment)
        self.shear = frame.lateral.shear_in(self.segment)

    @cached_property
    def overstrength(self) -> float:
        return amplification(self.frame.analysis.seismic.overstrength, self.segment)

    def candidates(self) -> Iterator[Spec]:
        for option in frames.frame_options():
            plate = {"plate_thickness": option.plate} if option.plate else {}
            yield Spec(
                {
                    "beam": option.beam,
                    "plies": option.channels,
                    "column": option.column,
                    "bolts": option.bolts,
                    **plate,
                    **self.fixed,
                }
            )

    def forces(self, built: FrameSpec) -> FrameForces:
        run, path = self.segment.run, self.frame.path
        loads = Vertical.join([path.vertical(girder.id) for girder in self.segment.beams], len(path.cases))
        return frames.frame_forces(
            built,
            self.bays,
            self.shear,
            (run.along(loads.at), np.abs(loads.extent @ run.direction), loads.down),
        )

    def at_capacity(self, spec: Spec) -> FrameForces:
        built, cases, seismic = frame_spec(spec), self.frame.cases, self.frame.analysis.seismic
        limit = (
            frames.expected_shear(built, self.bays, self._design_drift(built)).shear / seismic.strength_factor
        )
        return frames.with_capacity_cases(
            built, self.bays, self.forces(built), cases.capacity, cases.seismic, self.overstrength, limit
        )

    def checks(self, spec: Spec) -> Iterator[Check]:
        built, cases, analysis = frame_spec(spec), self.frame.cases, self.frame.analysis
        yield from self._drift(built)
        yield from frames.frame_conditions(built, self.bays, self.frame.storey_count)
        live = np.array(
            [cases.mask(action="L") | cases.mask(action=roof) for roof in ("Lr", "S")], dtype=float
        )
        yield from frames.frame_checks(
            built,
            self.bays,
            self.forces(built),
            self.demands.members,
            self.demands.seismic,
            cases.capacity,
            cases.seismic,
            self.overstrength,
            analysis.seismic.strength_factor,
            self._design_drift(built),
            self.method,
            live=live,
            total=live + cases.mask(action="D"),
        )
        # A frame declared on a wall line has nothing drawn to fit into.
        if drawn := [min(column.size) for column in self.segment.columns if column.size]:
            yield from self.fit(built.tube.width, min(drawn))
        if not self.frame.loading.wind:
            yield NO_WIND

    def values(self, spec: Spec) -> dict[str, Any]:
        start, end = self.placed([self.segment.run.start, self.segment.run.end])
        values = {
            "start_m": start,
            "end_m": end,
            "length_m": self.segment.run.length,
            "base_m": self.segment.columns[0].base,
            "height_m": self.segment.height,
            "spans_m": list(self.bays.spans),
            "line": self.frame.lateral.line_of[self.id].id,
            "seismic_shear_N": seismic_shear(self.frame, self.segment),
            "wind_shear_N": float(np.abs(self.shear[self.frame.cases.wind]).max(initial=0.0)),
            "shear_N": self.by_case(self.shear),
        }
        return values | self._sizes(spec)

    def last_remedy(self, spec: Spec) -> str:
        return "No frame passes: add a column to shorten its spans and share its shear, or lower its beam."

    def _sizes(self, spec: Spec) -> dict[str, Any]:
        """For detailing. A frame that is not specified, or not of the catalogue, has none."""
        try:
            built = frame_spec(spec)
            beam, tube, plate = built.member.profile, built.tube, built.plate_size
        except (UnspecifiedError, OutOfRangeError):
            return {}
        return {
            "beam_size_m": [beam.depth, beam.flange, beam.lip, beam.thickness, beam.inside_radius],
            "beam_mass_kg_m": properties(beam).mass_per_length,
            "column_size_m": [tube.width, tube.thickness],
            "plate_size_m": list(plate),
        }

    def _elastic_drift(self, built: FrameSpec) -> float:
        factor = self.frame.analysis.factors[self.node.level.id]
        return factor * seismic_shear(self.frame, self.segment) / frames.lateral_stiffness(built, self.bays)

    def _design_drift(self, built: FrameSpec) -> float:
        return design_drift(self._elastic_drift(built), self.frame.analysis.seismic)

    def _drift(self, built: FrameSpec) -> Iterator[Check]:
        stiffness, drift = frames.lateral_stiffness(built, self.bays), self._elastic_drift(built)
        for rule in self.frame.analysis.seismic.drift_rules:
            factor = amplification(rule.amplification, self.segment)
            inputs = (
                Value("k", factor),
                Value("V", drift * stiffness, "N"),
                Value("K", stiffness, "N/m"),
                Value("h", self.bays.height, "m"),
            )
            formula = f"k·V/K ≤ {rule.limit:g}·h"
            yield compare(
                rule.name,
                rule.clause,
                factor * drift,
                rule.limit * self.bays.height,
                "m",
                combination="E",
                formula=formula,
                inputs=inputs,
            )


class FramePart(Item):
    """A beam or column of a frame. It is specified and checked with the frame, and shares its verdict."""

    def __init__(self, frame: Frame, node: Node, whole: MomentFrame) -> None:
        super().__init__(frame, node)
        self.whole = whole

    def checks(self, spec: Spec) -> Iterator[Check]:
        found = list(self.whole.all_checks(self.frame.spec(self.whole.id)))
        yield max(
            found,
            key=lambda check: (check.status == "fail", check.status != "pass", round(check.ratio or 0.0, 6)),
        )

    def values(self, spec: Spec) -> dict[str, Any]:
        member: Post | Girder = self.node.member
        if isinstance(member, Post):
            place = {"at_m": self.place(member.at), "base_m": member.base, "height_m": member.height}
        else:
            start, end = self.placed([member.run.start, member.run.end])
            place = {"start_m": start, "end_m": end, "top_m": member.top, "span_m": member.run.length}
        return {**place, "frame": self.whole.id, "load_N": self.by_case(self.frame.path.axial(self.id))}

    def remedy(self, spec: Spec) -> str:
        return self.whole.remedy(self.frame.spec(self.whole.id))

    def base_forces(self) -> tuple[Floats, Floats]:
        """A column's uplift and shear by case, from the frame's own analysis."""
        forces = self.whole.at_capacity(self.frame.spec(self.whole.id))
        number = self.whole.segment.columns.index(self.node.member)
        return -forces.column_axial[number], forces.column_shear[number]
