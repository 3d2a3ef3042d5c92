"""Darcy's law on linear triangles, assembled by scikit-fem, as a conductance along each edge."""

import numpy as np
from scipy import sparse
from skfem import Basis, BilinearForm, ElementTriP1

from fesr.mesh.model import Mesh
from fesr.mesh.refine import to_skfem
from fesr.typedefs import Floats, Integers


def edge_conductances(mesh: Mesh, horizontal: Floats, vertical: Floats) -> tuple[Integers, Floats]:
    """The (2, edges) ends of those that conduct, and the flow in each per difference of head.

    The two permeabilities are those of each triangle.
    """
    darcy = BilinearForm(
        lambda u, v, w: w.kx * u.grad[0] * v.grad[0] + w.ky * u.grad[1] * v.grad[1]
    )
    basis = Basis(to_skfem(mesh), ElementTriP1(), intorder=1)
    ones = np.ones_like(basis.dx)
    matrix = darcy.assemble(basis, kx=horizontal[:, None] * ones, ky=vertical[:, None] * ones)
    edges = sparse.triu(matrix, k=1, format="coo")
    real = np.abs(edges.data) > 1e-9 * np.minimum(*matrix.diagonal()[[edges.row, edges.col]])
    return np.stack([edges.row, edges.col]).astype(np.int64)[:, real], -edges.data[real]
