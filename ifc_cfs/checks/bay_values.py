"""Where each joist, rafter and truss of a bay runs, for detailing."""

import math
from collections.abc import Sequence

from ifc_cfs.checks.deck_planes import (
    NEAR_DECK,
    TENTH_MM,
    Path,
    Plane,
    Values,
    draped,
    own_planes,
    placed,
)
from ifc_cfs.checks.frame import Spec
from ifc_cfs.checks.item import Item
from ifc_cfs.checks.joists import Joists
from ifc_cfs.checks.roofs import PitchedRoof
from ifc_cfs.common.errors import OutOfRangeError
from ifc_cfs.resistance.members import properties
from ifc_cfs.structure.bays import PITCHED
from ifc_cfs.structure.geometry import Point, Run
from ifc_cfs.structure.model import Strip
from ifc_cfs.structure.strips import LEAST_BACK_SPAN
from ifc_cfs.structure.trusses import PATTERNS, Section, truss_of


def stiffener_values(item: Item, spec: Spec) -> Values:
    if not spec.get("stiffened"):
        return {}
    stud = item.settings.stiffener
    sizes = [stud.depth, stud.flange, stud.lip, stud.thickness, stud.inside_radius]
    return {"stiffener": {"name": stud.name, "size_m": sizes, "mass_kg_m": properties(stud).mass_per_length}}


def bay_values(item: Joists, spec: Spec) -> Values:
    """`lines_m` are the top edges of its joists or rafters, on the structure's grid."""
    spanning = [strip for strip in item.bay.strips if len(strip.seats) == 2]
    places = [(s, v) for s in spanning for v in _grid(s.shape.v0, s.shape.v1, spec["spacing"])]
    places = places or [(strip, strip.shape.middle) for strip in spanning[:1]]
    planes = own_planes(item, item.bay.decks)
    lines = [
        draped(planes, *ends) for strip, v in places if math.dist(*(ends := _ends(item, strip, v))) > 0.1
    ]
    if isinstance(item, PitchedRoof) and "bracing" in spec:
        return _trussed(item, spec, [line for line in lines if not _in_a_gable(item, line)], planes)
    return {"lines_m": [placed(item, line) for line in lines], **stiffener_values(item, spec)}


def _grid(low: float, high: float, spacing: float) -> list[float]:
    return [n * spacing for n in range(math.ceil((low - 1e-5) / spacing), math.ceil((high - 1e-5) / spacing))]


def _ends(item: Joists, strip: Strip, v: float) -> tuple[Point, Point]:
    """A cantilever runs back to its far seat; under a pitched roof it laps by the least back span."""
    low, high = strip.shape.ends_at(v)
    if strip.cantilever:
        root, back = (seat.at[item.along] for seat in strip.seats)
        tip = low if back > root else high
        back = root + LEAST_BACK_SPAN * (root - tip) if item.slope > PITCHED else back
        low, high = sorted((tip, back))
    return strip.shape.point(low, v), strip.shape.point(high, v)


def _trussed(item: PitchedRoof, spec: Spec, lines: list[Path], planes: Sequence[Plane]) -> Values:
    """No truss is flatter than those checked; from the last of them, jacks run to a hip's wall."""
    sections = [_section(line, item.is_straight) for line in lines]
    hipped = any(station.extra_width for station in item.stations)
    least = min(_steepness(station.section) for station in item.stations) - 1e-3 if hipped else 1e-3
    tall = [
        (line, s) for line, s in zip(lines, sections, strict=True) if _steepness(s) >= least and s[-1][0] > 1
    ]
    rafters = [line for line in lines if all(line is not each for each, _ in tall)]
    girders, shapes = [], list(dict.fromkeys(section for _, section in tall))
    for pick in (min, max) if tall and hipped else ():
        last = pick((line for line, _ in tall), key=lambda line: line[0][item.across])
        at = last[0][item.across]
        if beyond := [line for line in rafters if pick(line[0][item.across], at) != at]:
            girders.append(last)
            rafters = [line for line in rafters if line not in beyond]
            edge = pick(v for s in item.bay.strips if len(s.seats) == 2 for v in (s.shape.v0, s.shape.v1))
            point = item.bay.strips[0].shape.point
            places = _grid(last[0][item.along] + 0.1, last[-1][item.along] - 0.1, spec["spacing"])
            rafters += [draped(planes, point(u, edge), point(u, at)) for u in places]
    return {
        "lines_m": [placed(item, line) for line in rafters],
        "truss_shapes": [_truss_shape(section, spec["bracing"]) for section in shapes],
        "trusses": [
            {
                "ends_m": placed(item, _bottom_chord(line, item.is_straight)),
                "shape": shapes.index(section),
                "plies": spec.get("plies", 1) if line in girders else 1,
            }
            for line, section in tall
        ],
    }


def _in_a_gable(item: Item, line: Path) -> bool:
    """A bearing wall that rises to the roof takes the place of the truss on its line."""
    run, (x, y, ridge) = Run(line[0][:2], line[-1][:2]), max(line, key=lambda point: point[2])
    return any(
        (shared := run.overlap(wall.run, wall.wall.thickness / 2))
        and shared[1] - shared[0] >= run.length - 2 * NEAR_DECK
        and wall.top_at(wall.run.station((x, y))) >= ridge - 3 * NEAR_DECK
        for wall in item.node.level.walls
        if wall.bearing
    )


def _bottom_chord(line: Path, straight: bool) -> Path:
    """Level under a single slope; otherwise from one support to the other."""
    lowest = min(z for _, _, z in line)
    return [(x, y, lowest if straight else z) for x, y, z in (line[0], line[-1])]


def _section(line: Path, straight: bool) -> Section:
    (_, _, first), (_, _, last) = _bottom_chord(line, straight)
    along = [math.dist(line[0][:2], point[:2]) for point in line]
    heights = (z - first - (last - first) * s / along[-1] for s, (_, _, z) in zip(along, line, strict=True))
    return tuple((round(s, 3), max(round(z, 3), 0.0)) for s, z in zip(along, heights, strict=True))


def _steepness(section: Section) -> float:
    return max(z for _, z in section) / section[-1][0]


def _truss_shape(section: Section, pattern: str) -> Values:
    truss = (truss_of(section, pattern) or truss_of(section, "howe-6")) if pattern in PATTERNS else None
    if truss is None:
        raise OutOfRangeError(f"A {pattern} truss cannot follow this roof.")
    return {"joints_m": truss.joints.round(TENTH_MM).tolist(), "bars": [list(bar) for bar in truss.bars]}
