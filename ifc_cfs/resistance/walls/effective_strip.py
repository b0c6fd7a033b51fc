"""The effective strip method for steel sheet: NSR-10 F.4.A.5.2.3.1.1.1, AISI S400 E2.3.1.1.1."""

import math

from ifc_cfs.common.frozen import frozen
from ifc_cfs.resistance.walls.limits import THICKNESS_ROUNDING
from ifc_cfs.resistance.walls.system import ASPECT_ROUNDING, SIZE_ROUNDING, Framing, Panel

# The sheet is Grade 33, F.4.A.5.2.4.1.1(n).
SHEET_FY = 227.5e6
SHEET_FU = 310.3e6
REFERENCE_SHEET = 0.457e-3


@frozen
class Strip:
    slenderness: float
    width: float
    screws: float
    shear: float


def strip_applies(spacing: float, framing: Framing, panel: Panel) -> bool:
    """F.4.A.5.2.3.1.1.1.1. Every catalogued sheet is within its range of thickness and grade."""
    return (
        framing.thinner.designation_thickness >= 0.838e-3 - THICKNESS_ROUNDING
        and framing.thicker.designation_thickness <= 1.372e-3 + THICKNESS_ROUNDING
        and 0.050 <= spacing <= 0.1524 + SIZE_ROUNDING
        and 1 - ASPECT_ROUNDING <= panel.aspect <= 4 + ASPECT_ROUNDING
    )


def effective_strip(
    panel: Panel, sheet: float, frame: float, frame_fu: float, spacing: float, screw_strength: float
) -> Strip:
    """`sheet` and `frame` are design thicknesses; `shear` is Vn before any 2w/h."""
    angle = math.atan(panel.aspect)
    strengths = (SHEET_FU / 310.3e6) * (frame_fu / 310.3e6)
    sizes = (sheet / REFERENCE_SHEET) * (frame / REFERENCE_SHEET) * (spacing / 0.1524) ** 2
    slenderness = 1.736 * strengths / (sizes * panel.aspect)
    width = panel.width / math.sin(angle)
    if slenderness > 0.0819:
        width *= (1 - 0.55 * (slenderness - 0.08) ** 0.12) / slenderness**0.12
    # The strip's screws are along the track, along the stud, and one at the corner (Yanagi and Yu, 2014).
    screws = width / (2 * spacing * math.sin(angle)) + width / (2 * spacing * math.cos(angle)) + 1
    tension = min(screws * screw_strength, width * sheet * SHEET_FY)
    return Strip(slenderness, width, screws, 1.33 * tension * math.cos(angle))
