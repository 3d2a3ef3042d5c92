"""Write the tables of the case file reference from the schema: `python -m docs.generate`."""

import json
import types
from collections.abc import Iterator
from datetime import datetime
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic.fields import FieldInfo

from fesr import schema
from fesr.case.factors import COMBINED_SETS, FactorSet, PartialFactors
from fesr.case.model import Case
from fesr.case.sources import DrawnSection, LineSource
from fesr.materials import MODELS
from fesr.materials.model import Material
from fesr.schema import Table
from fesr.units import UNITS
from verification.page import DOCS, table, with_part

PAGE = DOCS / "reference" / "case-file.md"

_PLAIN_TYPES = {float: "number", int: "integer", bool: "true or false", str: "string"}
_PLAIN_TYPES[datetime] = "date"
# These are all tuples to Python, and differ only in their validators.
_SHAPES = {
    get_args(kind)[-1]: name
    for kind, name in (
        (schema.Pair, "pair"),
        (schema.Points, "list of points"),
        (schema.Measurements, "list of [x, y, u] points"),
        (schema.Segment, "line"),
        (schema.Polyline, "polyline"),
        (schema.LevelOrPolyline, "elevation or polyline"),
        (schema.NumberOrPair, "number or pair"),
    )
}
_LIMITS = {
    "gt": "> {:g}",
    "ge": "≥ {:g}",
    "lt": "< {:g}",
    "le": "≤ {:g}",
    "min_length": "at least {}",
    "max_length": "at most {}",
}

Keys = dict[str, FieldInfo]


def refreshed(page: str) -> str:
    parts = {name: _key_table(keys) for name, keys in key_groups().items()}
    models = [f'### `model = "{name}"`\n\n{parts.pop(name)}' for name in MODELS]
    parts["materials"] = "\n\n".join([parts["materials"], *models])
    parts["factor sets"] = _factor_sets()
    for name, text in parts.items():
        page = with_part(page, name, text)
    return page


def key_groups() -> dict[str, Keys]:
    """Every key of a case file, under the dotted name of its table or that of its model."""
    groups = {name or "case": kind.model_fields for name, kind in _tables(Case, "")}
    groups["materials"] = shared = Material.model_fields
    for name, model in MODELS.items():
        groups[name] = {key: x for key, x in model.model_fields.items() if key not in shared}
    groups["drawn section"] = DrawnSection.model_fields
    groups["line source"] = LineSource.model_fields
    return groups


def unit_of(field: FieldInfo) -> str:
    extra = field.json_schema_extra
    return str(extra["unit"]) if isinstance(extra, dict) else ""


def values_of(field: FieldInfo) -> str:
    """The type of a key and its limits, in words."""
    return _in_words(field.annotation, field.metadata)


def _tables(annotation: Any, name: str) -> Iterator[tuple[str, type[Table]]]:
    if _is_table(annotation):
        yield name, annotation
        for key, field in annotation.model_fields.items():
            yield from _tables(field.annotation, f"{name}.{key}".lstrip("."))
    for argument in get_args(annotation):
        yield from _tables(argument, name)


def _is_table(annotation: Any) -> bool:
    return isinstance(annotation, type) and issubclass(annotation, Table)


def _key_table(keys: Keys) -> str:
    rows = [
        [
            f"`{key}`",
            values_of(field),
            _default(field),
            _unit_labels(field),
            field.description or "",
        ]
        for key, field in keys.items()
    ]
    return table(["Key", "Value", "Default", "Unit", "Meaning"], rows)


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    if field.default_factory is not None or field.default in (None, (), ""):
        return "optional"
    return f"`{json.dumps(field.default)}`"


def _unit_labels(field: FieldInfo) -> str:
    return ", ".join(dict.fromkeys(units.label(unit_of(field)) for units in UNITS.values()))


def _in_words(annotation: Any, metadata: list[Any]) -> str:
    if get_origin(annotation) is Annotated:
        inner, *more = get_args(annotation)
        return _in_words(inner, [*more, *metadata])
    options = [option for option in get_args(annotation) if option is not types.NoneType]
    shape = next((name for validator, name in _SHAPES.items() if validator in metadata), None)
    if shape is None and get_origin(annotation) in (Union, types.UnionType):
        return "; or ".join(_in_words(option, metadata) for option in options)
    name, limits = shape or _type_name(annotation), ", ".join(_limits(metadata))
    return f"{name} ({limits})" if limits else name


def _type_name(annotation: Any) -> str:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Literal:
        return ", ".join(f"`{json.dumps(word)}`" for word in arguments)
    if origin is tuple:
        item = _in_words(arguments[0], [])
        return f"list from {item}" if get_origin(arguments[0]) is Literal else f"list of {item}s"
    if origin is dict and arguments[1] is Any:
        return "value for each dotted key"
    if origin is dict:
        return f"{_in_words(arguments[1], [])} for each name"
    return "table" if _is_table(annotation) else _PLAIN_TYPES[annotation]


def _limits(metadata: list[Any]) -> Iterator[str]:
    for item in metadata:
        if isinstance(item, FieldInfo):
            yield from _limits(item.metadata)
        for name, wording in _LIMITS.items():
            if hasattr(item, name):
                yield wording.format(getattr(item, name))


def _factor_sets() -> str:
    names = [name for name in get_args(FactorSet) if name not in COMBINED_SETS]
    sets = [PartialFactors(set=name).in_force() for name in names]
    rows = [[f"`{key}`", *(f"{factors[key]:.3g}" for factors in sets)] for key in sets[0]]
    return table(["Key", *(f'`"{name}"`' for name in names)], rows)


if __name__ == "__main__":
    PAGE.write_text(refreshed(PAGE.read_text(encoding="utf-8")), encoding="utf-8")
