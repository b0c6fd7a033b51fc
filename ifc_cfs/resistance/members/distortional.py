"""Distortional buckling of a lipped C: AISI S100-16 E4 and F4, with the closed forms of Appendix 2.

Strengths take the flange as free to rotate along the whole member.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from ifc_cfs.catalog.profile import Profile
from ifc_cfs.resistance.members.gross import POISSON, E, G, net_area, net_modulus, properties


class Buckling(NamedTuple):
    stress: float
    half_wave: float


class Flange(NamedTuple):
    """The flange and its lip, turning about their junction with the web.

    From their centroid, `xo` and `yo` run to their shear centre and `hx` to the junction.
    """

    width: float
    area: float
    ix: float
    iy: float
    ixy: float
    j: float
    xo: float
    yo: float
    hx: float

    @property
    def warping(self) -> float:
        return (self.ix - self.ixy**2 / self.iy) * self.width**2

    def elastic(self, wave: float) -> float:
        return wave**4 * E * self.warping + wave**2 * G * self.j

    def geometric(self, wave: float) -> float:
        b, n = self.width, self.ixy / self.iy
        offsets = b**2 * n**2 - 2 * self.yo * b * n + self.hx**2 + self.yo**2
        return wave**2 * (self.area * offsets + self.ix + self.iy)


@cache
def distortional_load(profile: Profile) -> float:
    """Pnd of one profile."""
    area = properties(profile).area
    critical = area * buckling_in_compression(profile).stress
    return column_curve(area * profile.fy, net_area(profile) * profile.fy, critical)


@cache
def distortional_moment(profile: Profile) -> float:
    """Mnd of one profile."""
    gross, net = properties(profile), net_modulus(profile)
    return beam_curve(gross.sx * profile.fy, net * profile.fy, gross.sx * buckling_in_bending(profile).stress)


def column_curve(py: float, py_net: float, pcrd: float) -> float:
    def solid(slenderness: float) -> float:
        q = slenderness**-1.2
        return py if slenderness <= 0.561 else (1 - 0.25 * q) * q * py

    first, second = 0.561 * py_net / py, 0.561 * (14 * (py / py_net) ** 0.4 - 13)
    return _with_holes(solid, py_net, math.sqrt(py / pcrd), first, second)


def beam_curve(my: float, my_net: float, mcrd: float) -> float:
    def solid(slenderness: float) -> float:
        return my if slenderness <= 0.673 else (1 - 0.22 / slenderness) / slenderness * my

    first, second = 0.673 * (my_net / my) ** 3, 0.673 * (1.7 * (my / my_net) ** 2.7 - 0.7)
    return _with_holes(solid, my_net, math.sqrt(my / mcrd), first, second)


def buckling_in_compression(profile: Profile, restraint: float = 0.0) -> Buckling:
    """`restraint` is kφ, the sheathing's stiffness against the flange's turning, per length of member."""
    flange, ho = flange_of(profile), profile.depth
    length = (6 * math.pi**4 * ho * (1 - POISSON**2) * flange.warping / profile.thickness**3) ** 0.25
    wave, t = math.pi / length, web_thickness(profile, length)
    kwe = E * t**3 / (6 * ho * (1 - POISSON**2))
    kwg = wave**2 * t * ho**3 / 60
    return Buckling((flange.elastic(wave) + kwe + restraint) / (flange.geometric(wave) + kwg), length)


def buckling_in_bending(profile: Profile) -> Buckling:
    """Under a uniform moment, so that the web's stress gradient ξ is 2."""
    flange, ho, pi = flange_of(profile), profile.depth, math.pi
    twisting = 4 * pi**4 * ho * (1 - POISSON**2) * flange.warping / profile.thickness**3
    length = (twisting + pi**4 * ho**4 / 720) ** 0.25
    wave, t, z = pi / length, web_thickness(profile, length), length / ho
    kwe = E * t**3 / (12 * (1 - POISSON**2)) * (3 / ho + wave**2 * 19 * ho / 60 + wave**4 * ho**3 / 240)
    gradient = (16800 * z**2 + 448 * pi**2 + 50 * pi**4 / z**2) / (pi**4 + 28 * pi**2 * z**2 + 420 * z**4)
    kwg = ho * t * pi**2 / 13440 * gradient
    return Buckling((flange.elastic(wave) + kwe) / (flange.geometric(wave) + kwg), length)


def _with_holes(
    solid: Callable[[float], float], net: float, slenderness: float, first: float, second: float
) -> float:
    """Net yield up to the `first` slenderness, then a straight line to the solid curve at the `second`."""
    if slenderness <= first:
        return net
    if slenderness >= second:
        return solid(slenderness)
    line = net - (net - solid(second)) * (slenderness - first) / (second - first)
    return min(line, net, solid(slenderness))


def web_thickness(profile: Profile, half_wave: float) -> float:
    """A punched web restrains the flange as a thinner solid web would."""
    return profile.thickness * math.cbrt(max(0.0, 1 - profile.punchout_length / half_wave))


def flange_of(profile: Profile) -> Flange:
    t = profile.thickness
    b, d = profile.flange - t, profile.lip - t / 2
    area = (b + d) * t
    ix = t * (t**2 * b**2 + 4 * b * d**3 + t**2 * b * d + d**4) / (12 * (b + d))
    iy = t * (b**4 + 4 * d * b**3) / (12 * (b + d))
    ixy = t * b**2 * d**2 / (4 * (b + d))
    xo = b**2 / (2 * (b + d))
    hx = -(b**2 + 2 * d * b) / (2 * (b + d))
    yo = -(d**2) / (2 * (b + d))
    return Flange(b, area, ix, iy, ixy, area * t**2 / 3, xo, yo, hx)
