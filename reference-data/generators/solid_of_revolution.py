"""The wall as a three-dimensional St Venant–Kirchhoff solid, with no shell theory.

The displacement in (r, θ, z) is (a cos nθ, b sin nθ, c cos nθ). The amplitudes a, b and c are polynomials of degree 6
along each element of the meridian and of degree 2 through the thickness. An axisymmetric state has n = 0 and b = 0.
With H the displacement gradient,

    F = I + H        E = (H + Hᵀ + HᵀH)/2        S = λ tr(E)·I + 2μE

The solid differs from any shell by the order of h/R and of the strain. Pressure acts on the mid-surface.
"""

from typing import TypeAlias

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy import sparse

from case import Case
from common import Array
from lagrange import lobatto_nodes, shape_functions
from meridian import sample

Matrix: TypeAlias = sparse.csc_array

DEGREE = 6
GRADING = 0.5

NODE_DOFS = 9
"""A node has (a, b, c) for each of the powers 1, ζ and ζ² of the thickness coordinate −1 ≤ ζ ≤ 1."""

ELEMENT_DOFS = NODE_DOFS * (DEGREE + 1)

RADIAL, HOOP, AXIAL = range(3)


class Solid:
    """The mesh of a case's wall, and its vectors and matrices per radian. The meridian must have no kinks."""

    def __init__(self, case: Case, divisions: int) -> None:
        self.case = case
        modulus, nu = case.wall.youngs_modulus, case.wall.poisson_ratio
        self.lame_modulus = modulus * nu / ((1 + nu) * (1 - 2 * nu))
        self.shear_modulus = modulus / (2 * (1 + nu))

        # These have the indices element, node and (r, z). A director is the normal times half the thickness.
        r, z, dr, dz = sample(case.meridian, divisions, GRADING, lobatto_nodes(DEGREE))
        self.mid_surface = np.stack([r, z], axis=-1)
        self.director = np.stack([-dz, dr], axis=-1) * (case.wall.thickness / 2 / np.hypot(dr, dz))[..., None]

        self.elements = len(r)
        self.size = NODE_DOFS * (DEGREE * self.elements + 1)
        self.dofs = NODE_DOFS * DEGREE * np.arange(self.elements)[:, None] + np.arange(ELEMENT_DOFS)

        along, self.line_weights = leggauss(DEGREE + 1)
        self.line_shape, self.line_derivative = shape_functions(DEGREE, along)
        zeta, zeta_weights = leggauss(3)
        powers = np.column_stack([np.ones(3), zeta, zeta**2])
        power_derivatives = np.column_stack([np.zeros(3), np.ones(3), 2 * zeta])

        # The section's shape functions are products: the indices are the Gauss point and the (node, power) pair.
        self.shape = np.kron(self.line_shape, powers)
        local_gradient = np.stack(
            [np.kron(self.line_derivative, powers), np.kron(self.line_shape, power_derivatives)], axis=1
        )
        geometry = np.stack([self.mid_surface, self.director, np.zeros_like(self.director)], axis=2)
        geometry = geometry.reshape(self.elements, -1, 2)
        jacobian = np.einsum("gjk,eki->egij", local_gradient, geometry)
        radius = geometry[:, :, 0] @ self.shape.T

        self.volume = np.abs(np.linalg.det(jacobian)) * radius * np.kron(self.line_weights, zeta_weights)
        gradient = np.einsum("egji,gjk->egik", np.linalg.inv(jacobian), local_gradient)
        self.gradient_terms = gradient_operator(gradient, self.shape / radius[:, :, None])

    def assemble_vector(self, parts: Array) -> Array:
        """The sum of the elements' vectors."""
        return np.bincount(self.dofs.ravel(), parts.ravel(), self.size)

    def assemble_matrix(self, blocks: Array) -> Matrix:
        """The sum of the elements' matrices."""
        rows, columns = np.repeat(self.dofs, ELEMENT_DOFS, axis=1), np.tile(self.dofs, ELEMENT_DOFS)
        return sparse.csc_array((blocks.ravel(), (rows.ravel(), columns.ravel())), shape=(self.size, self.size))

    def integrate(self, left: Array, right: Array) -> Array:
        """Each element's ∫ leftᵢ : rightⱼ dV, for fields with the indices element, Gauss point, …, unknown."""
        weighted = left * self.volume.reshape(self.volume.shape + (1,) * (left.ndim - 2))
        flat = (self.elements, -1, ELEMENT_DOFS)
        return np.asarray(weighted.reshape(flat).mT @ right.reshape(flat))

    def deformation_and_stress(self, displacement: Array) -> tuple[Array, Array]:
        """F and the second Piola–Kirchhoff stress S of an axisymmetric state, at every Gauss point."""
        gradient = np.einsum("egijk,ek->egij", self.gradient_terms[0], displacement[self.dofs])
        strain = (gradient + gradient.mT + gradient.mT @ gradient) / 2
        dilatation = np.einsum("egii->eg", strain)[..., None, None]
        return np.eye(3) + gradient, self.lame_modulus * dilatation * np.eye(3) + 2 * self.shear_modulus * strain

    def internal_force(self, displacement: Array) -> Array:
        """∫ FS : δH dV."""
        deformation, stress = self.deformation_and_stress(displacement)
        weighted_stress = deformation @ stress * self.volume[..., None, None]
        return self.assemble_vector(np.einsum("egij,egijk->ek", weighted_stress, self.gradient_terms[0]))

    def loaded_surface(self, displacement: Array) -> tuple[Array, Array, Array]:
        """The r, dr/dξ and dz/dξ of the surface on which the pressure acts, at the Gauss points along it."""
        nodes = self.mid_surface
        if self.case.follower:
            nodes = nodes + displacement[self.dofs].reshape(self.elements, -1, NODE_DOFS)[:, :, [RADIAL, AXIAL]]
        r, z = nodes[..., 0], nodes[..., 1]
        return r @ self.line_shape.T, r @ self.line_derivative.T, z @ self.line_derivative.T

    def external_force(self, displacement: Array) -> Array:
        """The load at a load factor of 1: p∫ r(δc·dr − δa·dz), and the ring force on the start."""
        r, dr, dz = self.loaded_surface(displacement)
        a, _, c = mid_surface_amplitudes(self.line_shape)
        weight = self.case.pressure * r * self.line_weights

        force = self.assemble_vector((weight * dr) @ c - (weight * dz) @ a)
        force[AXIAL] += self.case.force / (2 * np.pi)
        return force

    def stiffness_terms(self, displacement: Array, load_factor: float, count: int = 3) -> list[Matrix]:
        """The first `count` terms of the tangent K₀ + nK₁ + n²K₂ of harmonic n, about an axisymmetric state.

        It is ∫(λ tr δE·tr ΔE + 2μ δE : ΔE + δH : ΔH·S)dV, with δE = sym(Fᵀ δH), less the pressure's load stiffness.
        """
        deformation, stress = self.deformation_and_stress(displacement)
        gradients = self.gradient_terms[:count]
        strains = []
        for gradient in gradients:
            pulled_back = (deformation.mT @ gradient.reshape(*gradient.shape[:3], -1)).reshape(gradient.shape)
            strains.append((pulled_back + pulled_back.swapaxes(2, 3)) / 2)
        dilatations = [np.einsum("egiik->egk", strain) for strain in strains]

        def coupling(i: int, j: int) -> Array:
            volumetric = self.lame_modulus * self.integrate(dilatations[i], dilatations[j])
            shear = 2 * self.shear_modulus * self.integrate(strains[i], strains[j])
            return volumetric + shear + self.integrate(gradients[i], stress[:, :, None] @ gradients[j])

        pressure = load_factor * self.case.pressure if self.case.follower else 0.0
        constant_load, linear_load = self.load_stiffness(displacement)
        terms = [coupling(0, 0) - pressure * constant_load]
        if count > 1:
            terms += [2 * coupling(0, 1) - pressure * linear_load, coupling(1, 1)]
        return [self.assemble_matrix((term + term.mT) / 2) for term in terms[:count]]

    def load_stiffness(self, displacement: Array) -> tuple[Array, Array]:
        """The terms L₀ + nL₁ of a unit follower pressure: the change of the area vector, times (δa, δb, δc).

        That change is (−rc′ − z′(a + nb), nr′c − z′(na + b), ra′ + r′(a + nb)).
        """
        r, dr, dz = (part[:, :, None] * self.line_weights[:, None] for part in self.loaded_surface(displacement))
        a, b, c = mid_surface_amplitudes(self.line_shape)
        da, _, dc = mid_surface_amplitudes(self.line_derivative)

        constant = a.T @ (-r * dc - dz * a) - b.T @ (dz * b) + c.T @ (r * da + dr * a)
        linear = -a.T @ (dz * b) + b.T @ (dr * c - dz * a) + c.T @ (dr * b)
        return constant, linear

    def mass(self) -> Matrix:
        """The consistent mass ∫ρ(δa·a + δb·b + δc·c)dV, which is the same in every harmonic."""
        amplitudes = np.kron(self.shape, np.eye(3)).reshape(-1, 3, ELEMENT_DOFS)
        field = np.broadcast_to(amplitudes, (self.elements, *amplitudes.shape))
        return self.assemble_matrix(self.case.wall.density * self.integrate(field, field))


def mid_surface_amplitudes(line_shape: Array) -> list[Array]:
    """The three matrices that give a, b and c on the mid-surface from an element's unknowns."""
    return [np.kron(line_shape, np.eye(NODE_DOFS)[direction]) for direction in (RADIAL, HOOP, AXIAL)]


def gradient_operator(gradient: Array, shape_over_radius: Array) -> Array:
    """The operators G₀ and G₁ that give the amplitudes of H = (G₀ + nG₁)·x from an element's unknowns.

        ⎡ ∂a/∂r   −(na + b)/r   ∂a/∂z ⎤
    H = ⎢ ∂b/∂r    (a + nb)/r   ∂b/∂z ⎥
        ⎣ ∂c/∂r     −nc/r       ∂c/∂z ⎦

    The indices are the power of n, the element, the Gauss point, the row and column of H, and the unknown.
    """
    elements, points, functions = shape_over_radius.shape
    terms = np.zeros((2, elements, points, 3, 3, functions, 3))
    for direction, sign in ((RADIAL, -1), (HOOP, 1), (AXIAL, -1)):
        terms[0, :, :, direction, RADIAL, :, direction] = gradient[:, :, 0]
        terms[0, :, :, direction, AXIAL, :, direction] = gradient[:, :, 1]
        terms[1, :, :, direction, HOOP, :, direction] = sign * shape_over_radius
    terms[0, :, :, RADIAL, HOOP, :, HOOP] = -shape_over_radius
    terms[0, :, :, HOOP, HOOP, :, RADIAL] = shape_over_radius
    return terms.reshape(2, elements, points, 3, 3, ELEMENT_DOFS)
