"""Screws, straps and anchors, in metres, newtons and pascals."""

from ifc_cfs.common.frozen import frozen


@frozen
class Screw:
    """`shear` and `tension` are the nominal strengths of the screw itself."""

    name: str
    diameter: float
    head_diameter: float
    shear: float
    tension: float
    source: str


@frozen
class Strap:
    name: str
    width: float
    thickness: float
    fy: float
    fu: float
    source: str


@frozen
class Anchor:
    """A cast-in threaded rod of ductile steel. `bearing_area` is its nut's or plate's, net of the rod."""

    name: str
    diameter: float
    stress_area: float
    bearing_area: float
    fy: float
    fu: float
    source: str
