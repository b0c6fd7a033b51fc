"""Elastic buckling of a thin-walled section by the semi-analytical finite strip method.

After Cheung (1976) and Schafer and Ádány (2006). The ends are simply supported, and the member buckles in one
half sine wave. Across a strip, the displacements in its plane are linear and the deflection is cubic.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ifc_cfs.resistance.members.gross import POISSON, E

Floats = NDArray[np.float64]

# A node moves along x (or across its strip), along the member and along y (or out of its strip), and turns.
_FREEDOMS = 4
_ACROSS, _ALONG, _BENDING = [0, 4], [1, 5], [2, 3, 6, 7]
_PLANE_STRESS = E / (1 - POISSON**2) * np.array([[1, POISSON, 0], [POISSON, 1, 0], [0, 0, (1 - POISSON) / 2]])


class HalfSection(NamedTuple):
    """The part above the axis of symmetry: a chain of nodes, and the thickness of the strip after each.

    A first node above the axis is the free edge of a hole.
    """

    x: Floats
    y: Floats
    thickness: Floats


def solver(section: HalfSection, fibre: float | None) -> Callable[[Floats], Floats]:
    """A function from half-waves to buckling stresses: uniform ones, or in bending those at height `fibre`."""
    by_power, geometric = _matrices(section, section.y / fibre if fibre else np.ones_like(section.y))
    # Any shape is a symmetric one plus an antisymmetric one, each of which holds two freedoms on the axis.
    held: tuple[list[int], list[int]] = ([], []) if section.y[0] else ([2, 3], [0, 1])
    even, odd = (np.delete(np.arange(len(geometric)), freedoms) for freedoms in held)

    def solve(half_waves: Floats) -> Floats:
        waves = np.pi / half_waves
        elastic = np.tensordot(waves[:, None] ** np.arange(len(by_power)), by_power, axes=1)
        # With K = L·Lᵀ, the eigenvalues of L⁻¹·G·L⁻ᵀ are the reciprocals of the buckling stresses.
        first, second = (np.linalg.inv(np.linalg.cholesky(elastic[:, f[:, None], f])) for f in (even, odd))
        if fibre:
            # Bending does work only between the two kinds of shape.
            coupling = first @ geometric[even[:, None], odd] @ second.swapaxes(1, 2)
            greatest = np.sqrt(_greatest(coupling @ coupling.swapaxes(1, 2)))
        else:
            greatest = np.maximum(
                _greatest(first @ geometric[even[:, None], even] @ first.swapaxes(1, 2)),
                _greatest(second @ geometric[odd[:, None], odd] @ second.swapaxes(1, 2)),
            )
        return np.asarray(1 / (greatest * waves**2), dtype=float)

    return solve


def _greatest(matrices: Floats) -> Floats:
    return np.asarray(np.linalg.eigvalsh(matrices)[:, -1], dtype=float)


def _matrices(section: HalfSection, stress: Floats) -> tuple[Floats, Floats]:
    """The elastic stiffness by powers of the wave number π/L, and the geometric one over its square."""
    t, dx, dy = section.thickness, np.diff(section.x), np.diff(section.y)
    width = np.hypot(dx, dy)
    # Four Gauss points are exact for a linear stress times two cubics.
    roots, shares = np.polynomial.legendre.leggauss(4)
    points, weights = (roots + 1) / 2, np.outer(width, shares / 2)
    shapes, strains = _fields(width, points)
    rotation = _rotation(dx / width, dy / width)[:, None]
    shapes, strains = shapes @ rotation, strains @ rotation

    rigidity = np.zeros((len(t), 1, 6, 6))
    rigidity[:, 0, :3, :3] = np.multiply.outer(t, _PLANE_STRESS)
    rigidity[:, 0, 3:, 3:] = np.multiply.outer(t**3 / 12, _PLANE_STRESS)
    forces = weights[..., None, None] * (rigidity @ strains)
    parts = np.zeros((6, len(t), 8, 8))
    for first, second in np.ndindex(3, 3):
        parts[first + second] += (strains[first].swapaxes(-1, -2) @ forces[second]).sum(axis=1)
    load = weights * t[:, None] * (np.outer(stress[:-1], 1 - points) + np.outer(stress[1:], points))
    parts[-1] = np.einsum("sg,sgri,sgrj->sij", load, shapes, shapes)
    whole = _assembled(parts)
    return whole[:-1], whole[-1]


def _fields(width: Floats, s: Floats) -> tuple[Floats, Floats]:
    """By strip, point and freedom: the three displacements, and by powers of the wave number the three
    strains and three curvatures. `s` runs from 0 to 1 across a strip."""
    b = width[:, None, None]
    linear, slope = np.stack([1 - s, s], axis=-1), np.array([-1.0, 1.0]) / b
    hermite = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]], dtype=float).T
    w, dw, ddw = (
        np.polynomial.polynomial.polyval(s, np.polynomial.polynomial.polyder(hermite, order)).T
        * b ** (np.array([0, 1, 0, 1]) - order)
        for order in range(3)
    )
    shapes = np.zeros((len(width), len(s), 3, 8))
    shapes[:, :, 0, _ACROSS], shapes[:, :, 1, _ALONG], shapes[:, :, 2, _BENDING] = linear, linear, w
    strains = np.zeros((3, len(width), len(s), 6, 8))
    strains[0][:, :, 0, _ACROSS] = slope
    strains[1][:, :, 1, _ALONG] = -linear
    strains[1][:, :, 2, _ACROSS] = linear
    strains[0][:, :, 2, _ALONG] = slope
    strains[0][:, :, 3, _BENDING] = -ddw
    strains[2][:, :, 4, _BENDING] = w
    strains[1][:, :, 5, _BENDING] = 2 * dw
    return shapes, strains


def _rotation(cos: Floats, sin: Floats) -> Floats:
    """From the section's axes to each strip's."""
    rotation = np.tile(np.eye(8), (len(cos), 1, 1))
    for x in _ACROSS:
        y = x + 2
        rotation[:, x, x], rotation[:, x, y], rotation[:, y, x], rotation[:, y, y] = cos, sin, -sin, cos
    return rotation


def _assembled(parts: Floats) -> Floats:
    count = parts.shape[1]
    whole = np.zeros((len(parts), _FREEDOMS * (count + 1), _FREEDOMS * (count + 1)))
    for strip in range(count):
        own = slice(_FREEDOMS * strip, _FREEDOMS * (strip + 2))
        whole[:, own, own] += parts[:, strip]
    return whole
