"""Applying the partial factors: the one place where characteristic values become design values."""

from collections.abc import Mapping

from fesr.case.actions import Load, Water
from fesr.case.factors import PartialFactors
from fesr.case.model import Case, support_sets
from fesr.units import UNITS

Terms = tuple[dict[str, float], float]


def design_terms(case: Case) -> Terms:
    """Every factor, and what all strength is divided by as well."""
    factors = (case.partial_factors or PartialFactors()).in_force()
    # To multiply the effect of the actions is to divide all that resists it.
    return factors, factors["resistance"] * factors["action_effect"]


def design_case(case: Case) -> Case:
    """The case in design values. It has no partial factors left, so none is applied twice.

    The capacities of the facing are no keys of the case, and are factored where they are found.
    """
    if case.partial_factors is None:
        return case
    terms = factors, _ = design_terms(case)
    water = case.water or Water()
    water_weight = (water.unit_weight or UNITS[case.units].water_unit_weight) * factors["weight"]
    tables = {
        "materials": {name: item.factored(*terms) for name, item in case.materials.items()},
        "water": water.model_copy(update={"unit_weight": water_weight}),
        "loads": tuple(_load(load, factors) for load in case.loads),
        "partial_factors": None,
    }
    for kind, sets in support_sets(case).items():
        tables[kind] = tuple(each.factored(*terms) for each in sets)
    return case.model_copy(update=tables)


def _load(load: Load, factors: Mapping[str, float]) -> Load:
    factor = 1.0 if load.kind == "favourable" else factors[f"{load.kind}_load"]
    return load.scaled(factor, "pressure", "force")
