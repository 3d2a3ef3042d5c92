"""Equilibrium of stresses at the corners of triangles: at every point, or only in virtual work.

A corner has three unknowns, tension positive: the mean stress (xx + yy) / 2, the deviator
(xx - yy) / 2, and the shear stress. Rows 2i and 2i + 1 are the x and y of one balance of forces.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from fesr.bounds.loads import Loads
from fesr.bounds.sides import Sides, at_ends
from fesr.mesh.model import BASE, SIDE, Mesh
from fesr.typedefs import Booleans, Floats, Integers


@dataclass(frozen=True)
class Equilibrium:
    """`matrix @ stress = load`, in the rows that no support takes."""

    matrix: sparse.csr_array
    load: Floats
    free: Booleans
    side_balances: Integers
    """(sides, shares): the balances that take equal shares of an even load along each side."""
    side_places: tuple[float, ...]
    """Where each of those acts on a beam, as a fraction of the side."""
    side_samples: tuple[float, ...]
    """A linear load gives each what an even load would, of its value at this place."""


def pointwise_equilibrium(mesh: Mesh, sides: Sides, loads: Loads) -> Equilibrium:
    """For the lower bound: linear stresses balance in each triangle and across each edge."""
    elements = len(mesh.triangles)
    forward = sides.nodes[:, :1] < sides.nodes[:, 1:]
    side_balances = elements + 2 * sides.edge[:, None] + np.where(forward, [0, 1], [1, 0])
    count = side_balances.max() + 1
    corners = np.arange(3 * elements).reshape(-1, 3)
    divergence = mesh.shape_gradients * mesh.areas[:, None, None]
    matrix = _tractions(corners // 3, corners, -divergence, count)
    matrix += _tractions(side_balances, at_ends(corners), sides.normals[:, None] / 2, count)
    load = np.zeros((count, 2))
    load[:elements] = loads.body
    np.add.at(load, side_balances, loads.side / 2)
    free = _free(sides, side_balances, count)
    return Equilibrium(matrix, load.ravel(), free, side_balances, (1 / 3, 2 / 3), (0, 1))


def virtual_work(mesh: Mesh, sides: Sides, loads: Loads) -> Equilibrium:
    """For the upper bound: the rows' multipliers are a continuous quadratic velocity.

    It is written in Bernstein's basis, which is never negative, so that a limit which holds for
    the coefficients holds everywhere. Each corner stands for a third of its triangle.
    """
    middles = len(mesh.points) + sides.edge
    side_balances = np.column_stack([sides.nodes[:, 0], middles, sides.nodes[:, 1]])
    count = middles.max() + 1
    # The velocity gradient at corner i is twice the sum over j of coefficient ij times gradient j.
    six = np.hstack([mesh.triangles, middles.reshape(-1, 3)])
    coefficients = six[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]
    corners = np.arange(mesh.triangles.size).reshape(-1, 3, 1)
    gradients = 2 / 3 * mesh.shape_gradients * mesh.areas[:, None, None]
    matrix = _tractions(coefficients, corners, gradients[:, None], count)
    load = np.zeros((count, 2))
    np.add.at(load, six, loads.body[:, None] / 6)
    np.add.at(load, side_balances, np.array([[3, 1], [2, 2], [1, 3]]) / 12 @ loads.side)
    free = _free(sides, side_balances, count)
    return Equilibrium(
        matrix, load.ravel(), free, side_balances, (0, 1 / 2, 1), (1 / 4, 1 / 2, 3 / 4)
    )


def _tractions(
    balance: Integers, corner: Integers, normal: Floats, balances: int
) -> sparse.csr_array:
    """The matrix that adds the stress at each corner, times a vector, to a balance."""
    arrays = np.broadcast_arrays(balance, corner, normal[..., 0], normal[..., 1])
    balance, corner, x, y = (array.reshape(-1, 1) for array in arrays)
    rows = 2 * balance + [0, 0, 0, 1, 1, 1]
    columns = 3 * corner + [0, 1, 2, 0, 1, 2]
    entries = np.hstack([x, x, y, y, -y, x]).ravel(), (rows.ravel(), columns.ravel())
    return sparse.csr_array(entries, shape=(2 * balances, 3 * corner.max() + 3))


def _free(sides: Sides, side_balances: Integers, balances: int) -> Booleans:
    """The base is fixed and the sides are on rollers."""
    free = np.ones((balances, 2), bool)
    free[side_balances[sides.tagged(BASE)]] = False
    free[side_balances[sides.tagged(SIDE)], 0] = False
    return free.ravel()
