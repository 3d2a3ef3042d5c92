"""The state in service as sentences and tables, for the terminal and the report alike."""

from collections.abc import Iterator, Sequence

from fesr.case.model import Case
from fesr.output.blocks import Block, Paragraph, Table, number
from fesr.results.service import Movement, ServiceResult
from fesr.results.supports import SupportForce
from fesr.units import UNITS, Units

USUAL_MOVEMENT = (0.001, 0.003)
"""Of the height, at the top of a nail wall: FHWA GEC 7, after Clouterre."""


def small_unit(units: Units) -> tuple[str, float, int]:
    """The unit that movement is shown in, how many make a unit of length, and its decimals."""
    return ("mm", 1000.0, 1) if units.length == "m" else ("in", 12.0, 2)


def headline(service: ServiceResult, units: Units) -> str:
    if service.wall_displacement is None:
        return f"In service there is no movement to give: {service.reason}"
    fraction = service.wall_displacement / service.height
    moved = f"{_small(service.wall_displacement, units)} {small_unit(units)[0]}"
    return f"In service the wall moves {moved}, or {fraction:.2%} of its height"


def stiffness_note(service: ServiceResult, units: Units) -> str:
    moduli = (
        f"{name} {each.young_modulus:,.0f} {units.stress}"
        for name, each in service.stiffness.items()
    )
    return f"Movement rests on the Young's modulus given: {'; '.join(moduli)}"


def service_summary(service: ServiceResult | None, case: Case) -> Iterator[Block]:
    if service is None:
        return
    units = UNITS[case.units]
    yield Paragraph(f"{headline(service, units)}. {stiffness_note(service, units)}.")
    if service.lifts:
        yield _movement_table(service, units)
    for name, forces in (("nail", service.nails), ("anchor", service.anchors)):
        if forces:
            yield _forces_table(name, forces, units)
    if service.facing_moment is not None:
        unit = units.label("moment/length")
        yield Paragraph(
            f"Greatest moment in the facing in service: {service.facing_moment:.1f} {unit}"
        )


def service_blocks(service: ServiceResult | None, case: Case) -> Iterator[Block]:
    """For the report."""
    yield from service_summary(service, case)
    if service is None:
        return
    stress = UNITS[case.units].stress
    header = ["Material", f"Young's modulus\n({stress})", "Poisson's ratio", "K0", "Dilation (°)"]
    rows = [
        [
            name,
            f"{x.young_modulus:,.0f}",
            f"{x.poisson_ratio:g}",
            number(x.k0),
            f"{x.dilation_angle:g}",
        ]
        for name, x in service.stiffness.items()
    ]
    yield Table(header, rows, "What the state in service rests on")


def _small(length: float | None, units: Units) -> str:
    _, scale, decimals = small_unit(units)
    return "-" if length is None else f"{scale * length:z.{decimals}f}"


def _movement_table(service: ServiceResult, units: Units) -> Table:
    def row(name: str, floor: float, found: Movement) -> list[str]:
        lengths = found.wall_displacement, found.crest_displacement, found.settlement, found.heave
        return [name, f"{floor:z.2f}", *(_small(length, units) for length in lengths)]

    rows = [
        row(f"Lift {index}" + ("" if lift.stands_open else ", in bays"), lift.floor, lift)
        for index, lift in enumerate(service.lifts, start=1)
    ]
    for name, found in (("Finished", service), ("Without heave", service.without_heave)):
        if found is not None and found.wall_displacement is not None:
            rows.append(row(name, service.lifts[-1].floor, found))
    names = "Wall, greatest", "Wall, crest", "Settlement", "Heave"
    header = [
        "Stage",
        f"Floor\n({units.length})",
        *(f"{x}\n({small_unit(units)[0]})" for x in names),
    ]
    if service.wall_displacement is None:
        return Table(header, rows, "Movement of the lifts that stood. The wall is not finished")
    return Table(header, rows, "Movement since digging began")


def _forces_table(name: str, forces: Sequence[SupportForce], units: Units) -> Table:
    force, length = f"\n({units.force})", f"\n({units.length})"
    header = [name.capitalize(), f"At the head{force}", f"Peak{force}", f"From head{length}"]
    rows = [
        [
            str(each.number),
            number(each.mobilised_along_per_nail[0], 1),
            number(each.mobilised_per_nail, 1),
            number(each.distance, 2),
            number(each.available_per_nail, 1),
        ]
        for each in forces
    ]
    caption = f"Working force in each {name}, beside its capacity with no factor"
    return Table([*header, f"Available there{force}"], rows, caption)
