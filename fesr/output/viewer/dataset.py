"""Results as a PyVista dataset. This needs no renderer."""

import pyvista

from fesr.output.grid import to_meshio
from fesr.results.model import Results


def to_pyvista(results: Results, *, service: bool = False) -> pyvista.UnstructuredGrid:
    """Turn the overall mechanism into a PyVista dataset.

    Args:
        results: Of `run` or `run_fem`.
        service: Give the state in service instead, with true displacement and working forces.

    Returns:
        Quadratic triangles with their fields, and supports as lines with their forces.

    Examples:
        >>> case = fesr.load_example("slope", {"fem.accuracy": "draft"})
        >>> fesr.to_pyvista(fesr.run_fem(case)).active_scalars_name
        'shear_strain'
    """
    grid = pyvista.from_meshio(to_meshio(results, service))
    grid.set_active_scalars("shear_strain")
    return grid
