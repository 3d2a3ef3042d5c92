import pytest

from tests.lem.solving import least, on_surface
from verification.checks import check_reference
from verification.references import read_explanations, read_references


def references(part):
    chosen = [each for each in read_references() if each.quantity.startswith(f"{part}.")]
    return [pytest.param(each, id=f"{each.variant}-{each.quantity}") for each in chosen]


def check(reference, found):
    """Within 1%, or else at the very value whose miss is explained."""
    answer = {reference.quantity: found}
    assert not check_reference(reference, answer).explained(read_explanations()).failed, found


@pytest.mark.parametrize("reference", references("surfaces"))
def test_given_surface_is_within_one_percent(reference):
    case, (_, name, method, _) = reference.variant.load(), reference.quantity.split(".")
    (surface,) = (each for each in case.surfaces if each.name == name)
    result = on_surface(case, **surface.model_dump(exclude={"name"}, exclude_none=True))[method]
    check(reference, result.fos)


@pytest.mark.parametrize("reference", references("lem"))
def test_search_reaches_the_published_minimum(reference):
    check(reference, least(reference.variant.load(), reference.quantity.split(".")[1]).fos)
