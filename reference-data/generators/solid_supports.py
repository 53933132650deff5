"""The motions that a shell's supports allow to the solid of solid_of_revolution.py."""

import numpy as np
from scipy import sparse

from case import RESTRAINTS
from common import GeneratorError
from solid_of_revolution import NODE_DOFS, Matrix, Solid

LINEAR = 3
"""The offset within a node from an amplitude on the mid-surface to its coefficient of ζ."""

POWERS = np.array([0, LINEAR, 2 * LINEAR])


def admissible_motions(solid: Solid, harmonic: int) -> Matrix:
    """A matrix T whose columns span the motions of a harmonic that the supports allow. It is the same for all n ≥ 2.

    A support holds the mid-surface and the director's rotation, and leaves the wall free to change its thickness. One
    that holds the radial motion holds the circumferential one. Harmonic 0 has no torsion.
    """
    free = np.ones(solid.size, dtype=bool)
    basis = sparse.lil_array(sparse.eye_array(solid.size))
    if harmonic == 0:
        free[1::3] = False

    ends = [
        (solid.case.start_support, 0, solid.director[0, 0]),
        (solid.case.end_support, solid.size - NODE_DOFS, solid.director[-1, -1]),
    ]
    for support, first, (normal_r, normal_z) in ends:
        a, b, c = first, first + 1, first + 2
        if support == "rigid-centre":
            raise GeneratorError("the solid does not model a rigid centre")

        if support == "axis":
            # The displacement is single-valued there: only c in harmonic 0, and only a = −b in harmonic 1.
            free[a + POWERS], free[b + POWERS], free[c + POWERS] = harmonic == 1, False, harmonic == 0
            if harmonic == 1:
                basis[b + POWERS, a + POWERS] = -1
            continue

        held = RESTRAINTS[support]
        axial = held.axial or (support == "guided" and harmonic > 0)
        free[[a, b]] &= not held.radial
        free[c] &= not axial
        free[b + LINEAR] &= not (held.radial and axial)

        if held.rotation:
            # The director may only stretch, so its smaller component follows its larger one.
            if abs(normal_z) > abs(normal_r):
                dependent, independent, ratio = a + LINEAR, c + LINEAR, normal_r / normal_z
            else:
                dependent, independent, ratio = c + LINEAR, a + LINEAR, normal_z / normal_r
            free[dependent] = False
            basis[dependent, independent] = ratio
    return sparse.csc_array(basis.tocsc()[:, np.flatnonzero(free)])
