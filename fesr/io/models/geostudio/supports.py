"""Reinforcement: anchors, nails, geosynthetics and piles."""

import math

from fesr.errors import InputError
from fesr.io.models.common.body import tidy
from fesr.io.models.common.draft import Draft, Keys
from fesr.io.models.common.entries import Entry
from fesr.io.models.common.supports import (
    Ends,
    add_anchor,
    add_nail,
    add_pile,
    add_sheet,
    pull_out,
)
from fesr.io.models.geostudio.project import Analysis
from fesr.notices import Notice

# Each type keeps the values of the others. fesr puts a force where the slip surface cuts the
# support, however `ForceDistribution` spreads it.
_OF_ANY_TYPE = (
    *(
        "Color",
        "ForceDistribution",
        "BondLength",
        "BondDiameter",
        "Tensile",
        "TensileCapacity",
        "Shear",
    ),
    *("PlateCapacity", "ReinforcementForceReductionFactor", "ShearForce", "ShearReductionFactor"),
    *("PulloutResistance", "PulloutReductionFactor"),
    *("ShearOption", "InterfaceAdhesion", "InterfaceShearAngle", "SurfaceAreaFactor"),
)


def read_supports(draft: Draft, analysis: Analysis) -> None:
    analysis.project["Reinforcements"].called("")
    products = {x["ID"].text: x for x in analysis.project.all("Reinforcements/Reinforcement")}
    lines = analysis.stability.all("ReinforcementLines/ReinforcementLine")
    analysis.stability.skip("ReinforcementSets")  # the lines that they lay out are listed too
    for unused in products.keys() - {line["Reinforcement"].text for line in lines}:
        products.pop(unused).settle()
    for used in products.values():
        used.called(f"Reinforcement {used['Name'].text!r}").skip(*_OF_ANY_TYPE)
    for number, line in enumerate(lines, 1):
        with line.called(f"ReinforcementLine {number}").reading():
            line.skip("ID", "OnGroundSurface")
            if (product := products.get(line["Reinforcement"].text)) is None:
                raise line["Reinforcement"].fault("names no reinforcement of the file")
            ends = analysis.point(line["Point1Id"]), analysis.point(line["Point2Id"])
            try:
                _add(draft, product, ends)
            except InputError:
                product.settle()
                raise


def _add(draft: Draft, product: Entry, ends: Ends) -> None:
    kind, spacing = product["Type"], product["Spacing"].number(0.0) or 1.0
    keys: Keys = {"application": "passive" if product["FofSDependent"].flag() else "active"}
    shear = max(product["Shear"], product["ShearForce"], key=lambda entry: entry.number(0.0))
    if kind.text == "Pile":
        if product["ShearOption"].text != "Perpendicular":
            raise kind.fault("is read only if its ShearOption is Perpendicular, as fesr's is")
        capacity = shear.number() / _factor(product["ShearReductionFactor"])
        add_pile(draft, ends, keys | {"spacing": spacing, "shear_capacity": tidy(capacity)})
        return
    shear.expect(0, otherwise="fesr's nails, anchors and sheets carry axial force only")
    if kind.text == "Geosynthetic":
        add_sheet(draft, ends, keys | _of_sheet(draft, product, ends, spacing))
    elif kind.text == "Nail":
        add_nail(draft, ends, keys | _of_bar(draft, product) | {"spacing": spacing})
    elif kind.text in ("", "Anchor"):
        keys |= _of_bar(draft, product) | {"spacing": spacing}
        add_anchor(draft, ends, product["BondLength"].number(), keys)
    else:
        raise kind.fault("is a type of reinforcement that is not read")


def _factor(entry: Entry) -> float:
    if (factor := entry.number(1.0)) <= 0:
        raise entry.fault("must be above 0")
    return factor


def _capacities(draft: Draft, product: Entry) -> tuple[float, float]:
    """Of the bar and of its head. Files with `TensileCapacity` have no plate that is weaker."""
    factor, plate = _factor(product["ReinforcementForceReductionFactor"]), product["PlateCapacity"]
    bar = (product["Tensile"] or product["TensileCapacity"]).number() / factor
    if product["Tensile"] and not plate:
        draft.notices.append(Notice("no_plate_capacity", part=product.path))
        return bar, 0.0
    return bar, plate.number() / factor if plate else bar


def _of_bar(draft: Draft, product: Entry) -> Keys:
    if product["CalculatedPulloutResistance"].flag():
        raise product["CalculatedPulloutResistance"].fault("the bond of fesr's bars is constant")
    bar, plate = _capacities(draft, product)
    bond = product["PulloutResistance"].number() / _factor(product["PulloutReductionFactor"])
    keys = {"tensile_capacity": bar, "plate_capacity": None if plate == bar else plate}
    if diameter := product["BondDiameter"].number(0.0):
        return keys | {"bond_stress": bond, "hole_diameter": diameter}
    return keys | {"bond_strength": bond}


def _of_sheet(draft: Draft, product: Entry, ends: Ends, spacing: float) -> Keys:
    bar, plate = _capacities(draft, product)
    orientation, divisor = product["ForceOrientation"], _factor(product["PulloutReductionFactor"])
    orientation.expect(0, 1, otherwise="fesr's sheets pull along themselves or along the slip")
    keys: Keys = {"tensile_capacity": bar / spacing}
    keys |= {"direction": "tangent" if orientation.number(0.0) == 1 else "axial"}
    keys |= {} if plate == bar else {"connection_capacity": plate / spacing}
    if not product["CalculatedPulloutResistance"].flag():
        return keys | {"bond_strength": product["PulloutResistance"].number() / divisor / spacing}
    share = product["SurfaceAreaFactor"].number(2.0) / 2 / divisor / spacing
    friction = math.tan(math.radians(product["InterfaceShearAngle"].number(0.0)))
    adhesion = product["InterfaceAdhesion"].number(0.0)
    return keys | pull_out(draft, ends, share * adhesion, share * friction)
