"""The tangent of one step of flow, as a sparse matrix that is factorised again and again."""

from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from fesr.typedefs import Booleans, Floats, Integers
from fesr.water.transient.richards import Linearised


class Jacobian:
    """Its pattern never changes, so the order of elimination is found once."""

    def __init__(self, ends: Integers, nodes: int) -> None:
        (first, second), own = ends, np.arange(nodes)
        self._rows = np.concatenate([own, first, first, second, second])
        columns = np.concatenate([own, first, second, first, second])
        dominant = np.where(self._rows == columns, 2.0, -1.0)
        pattern = sparse.csc_array((dominant, (self._rows, columns)))
        self._place = _factorised(pattern, "MMD_AT_PLUS_A").perm_c.astype(np.int64)
        self._order = np.argsort(self._place)
        keys = self._place[columns] * nodes + self._place[self._rows]
        keys, self._entry = np.unique(keys, return_inverse=True)
        self._indices = (keys % nodes).astype(np.int32)
        self._starts = np.searchsorted(keys, np.arange(nodes + 1) * nodes).astype(np.int32)
        self._factors: Any = None

    def factorise(self, flow: Linearised, duration: float, held: Booleans) -> bool:
        """False if it is singular to rounding."""
        first, second = flow.by_first, flow.by_second
        values = np.concatenate([flow.capacity / duration, first, second, -first, -second])
        values[held[self._rows]] = 0.0
        values[: len(held)][held] = 1.0
        entries = np.bincount(self._entry, values)
        matrix = sparse.csc_array((entries, self._indices, self._starts), shape=(len(held),) * 2)
        try:
            self._factors = _factorised(matrix, "NATURAL")
        except RuntimeError:
            return False
        return True

    def solve(self, load: Floats) -> Floats:
        return np.asarray(self._factors.solve(load[self._order])[self._place])


def _factorised(matrix: sparse.csc_array, order: str) -> Any:
    """Each column's diagonal outweighs the rest of it, so no pivoting is needed."""
    return splu(matrix, order, 0.0, relax=1, panel_size=1, options={"SymmetricMode": True})
