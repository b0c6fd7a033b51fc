"""The spectra of CFE's Diseño por Sismo 2015, as the Panel Rey manual reprints them. In cm/s², as printed."""

import math
from typing import Literal

from ifc_cfs.codes.mexico.site import SeismicSite, Soil
from ifc_cfs.codes.shared.tables import interpolate
from ifc_cfs.common.check import Value
from ifc_cfs.common.frozen import frozen
from ifc_cfs.common.terms import GRAVITY

G = 100 * GRAVITY

# Tables 1.9 and 1.10 are straight lines between the edges of zones B, C and D.
_ZONE_EDGES = (50, 100, 200, 490)
_SITE_FACTORS = {"II": (2.6, 2.4, 2.1, 1.6), "III": (3.0, 2.7, 2.3, 1.7)}
_RESPONSE_FACTORS = {"II": (3.8, 3.6, 3.4, 2.9), "III": (4.2, 3.9, 3.6, 3.0)}
# Table 1.11.
_LEAST_ROCK_ACCELERATION = 32
_A0_BOUNDS = {"II": (80, 690), "III": (94, 752)}
C_BOUNDS = {"I": (80, 1225), "II": (320, 2000), "III": (390, 2256)}
# Table 1.12: Tb and k, the same in every zone.
_SHAPES = {"I": (0.6, 1.5), "II": (1.4, 1.0), "III": (2.0, 0.5)}
# Table 1.13: the a0r at which each zone ends, FSit and FRes.
_CONSTANT_FACTORS = ((50, 3.0, 4.2), (100, 3.0, 4.2), (200, 2.7, 3.9), (math.inf, 2.3, 3.6))


@frozen
class Plateau:
    """The elastic spectrum's greatest ordinate `c`, as a fraction of g, for group B."""

    kind: Literal["prodisis", "regional", "constant"]
    c: float
    working: tuple[Value, ...] = ()


def plateau(site: SeismicSite) -> Plateau:
    """Soil I has no regional factors, since PRODISIS gives its c, so it takes the constant spectrum."""
    if site.c is not None:
        return Plateau("prodisis", site.c)
    assert site.a0r is not None  # the table requires one of the two
    a0r = round(100 * site.a0r, 6)
    return constant(a0r) if site.soil is None or site.soil == "I" else regional(a0r, site.soil)


def regional(a0r: float, soil: Soil) -> Plateau:
    """a0 = FSit·a0r (1.10) and c = FRes·a0 (1.11), each within Table 1.11."""
    site_factor = interpolate(a0r, _ZONE_EDGES, _SITE_FACTORS[soil])
    response_factor = interpolate(a0r, _ZONE_EDGES, _RESPONSE_FACTORS[soil])
    a0 = _within(site_factor * a0r, _A0_BOUNDS[soil])
    working = (
        Value("a0r/g", a0r / G),
        Value("FSit", site_factor),
        Value("a0/g", a0 / G),
        Value("FRes", response_factor),
    )
    return Plateau("regional", _within(response_factor * a0, C_BOUNDS[soil]) / G, working)


def constant(a0r: float) -> Plateau:
    """c = FSit·FRes·a0r (1.13), with a0r no less than Table 1.11 allows."""
    a0r = max(a0r, _LEAST_ROCK_ACCELERATION)
    site_factor, response_factor = next(row[1:] for row in _CONSTANT_FACTORS if a0r < row[0])
    working = (Value("a0r/g", a0r / G), Value("FSit", site_factor), Value("FRes", response_factor))
    return Plateau("constant", site_factor * response_factor * a0r / G, working)


def ductility_reduction(site: SeismicSite) -> float:
    """Q' = 1 + (Q − 1)·√(1/k)·T/Tb up to Tb. The form is unconfirmed, so it may only raise the forces."""
    if site.period is None or site.soil is None:
        return site.q
    tb, k = _SHAPES[site.soil]
    return min(1 + (site.q - 1) * math.sqrt(1 / k) * min(site.period / tb, 1.0), site.q)


def _within(value: float, bounds: tuple[float, float]) -> float:
    return min(max(value, bounds[0]), bounds[1])
