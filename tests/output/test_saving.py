import csv
import json
from dataclasses import fields

import numpy as np
import pytest

from fesr import run, solve_slice_table
from fesr.errors import InputError
from fesr.output.folder import check_folder
from fesr.output.saving import load_results, save_results, write_files
from fesr.output.slice_columns import rounded
from verification.sand_slopes import sand_job


def without_fields(results):
    overall = results.fem.overall.model_copy(update={"fields": None})
    fem = results.fem.model_copy(update={"fields": None, "overall": overall})
    return results.model_copy(update={"fem": fem})


def with_saved_digits(results):
    """The slice tables as their files have them."""

    def saved(slide):
        return slide.model_copy(update={"slices": slide.slices and rounded(slide.slices)})

    def each(methods):
        return {
            name: saved(found).model_copy(update={"overall": saved(found.overall)})
            for name, found in methods.items()
        }

    surfaces = results.surfaces and {name: each(on) for name, on in results.surfaces.items()}
    return results.model_copy(update={"lem": each(results.lem), "surfaces": surfaces})


def assert_reads_back(results, folder):
    save_results(results, folder)
    loaded = load_results(folder)
    assert loaded.lem["spencer"].slices and loaded.lem["spencer"].overall.slices
    assert without_fields(loaded) == without_fields(with_saved_digits(results))
    for saved, read in (results.fem, loaded.fem), (results.fem.overall, loaded.fem.overall):
        for name in (field.name for field in fields(saved.fields)):
            arrays = getattr(read.fields, name), getattr(saved.fields, name)
            np.testing.assert_array_equal(*arrays, err_msg=name, strict=True)


def test_results_read_back_whole(nailed, tmp_path):
    assert_reads_back(nailed, tmp_path)
    assert not list(tmp_path.glob("least_*"))


def test_a_saved_slice_table_is_plain_numbers_with_their_units_beside_it(nailed, tmp_path):
    save_results(nailed, tmp_path)
    table = np.genfromtxt(tmp_path / "slices_spencer.csv", delimiter=",", names=True)
    with (tmp_path / "slice_units.csv").open(encoding="utf-8-sig") as file:
        units = {row["column"]: row["unit"] for row in csv.DictReader(file)}
    units = dict(list(units.items())[: len(table.dtype.names)])  # the rest are for water
    assert tuple(units) == table.dtype.names
    assert (units["weight"], units["load_moment"], units["cohesion"]) == ("kN/m", "kN·m/m", "kPa")
    found = nailed.lem["spencer"]
    for name in units:
        assert table[name] == pytest.approx(found.slices[name], rel=5e-6, abs=5e-6), name
    again = solve_slice_table({name: table[name] for name in units}, "spencer")
    assert again.fos == pytest.approx(found.fos, rel=1e-3)


def test_survey_coordinates_keep_their_millimetres():
    saved = rounded({"x": [4512000.123456789], "base_length": [25.123456789], "weight": [-0.0]})
    assert str(saved) == "{'x': (4512000.12346,), 'base_length': (25.1235,), 'weight': (0.0,)}"


def test_a_local_failure_reads_back_beside_the_overall_mechanism(tmp_path):
    results = run(sand_job("dam", {"fem.accuracy": "draft", "lem.methods": ["spencer"]}))
    assert_reads_back(results, tmp_path)
    assert (tmp_path / "least_fields.vtu").is_file()


def test_a_new_run_removes_the_files_of_the_last_and_no_others(nailed, tmp_path):
    save_results(nailed, tmp_path)
    (tmp_path / "slices_mine.csv").write_text("mine")
    save_results(nailed.model_copy(update={"fem": None, "lem": None, "surfaces": None}), tmp_path)
    assert sorted(path.name for path in tmp_path.glob("[!.]*")) == [
        "results.json",
        "slices_mine.csv",
    ]


@pytest.mark.parametrize("fault", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_a_run_that_cannot_be_written_whole_leaves_the_last_one_as_it_was(tmp_path, fault):
    def fail(path):
        path.write_text("half")
        raise fault

    write_files(tmp_path, {name: lambda path: path.write_text("old") for name in ("a", "b")})
    before = {path: path.read_text() for path in tmp_path.iterdir()}
    with pytest.raises((KeyboardInterrupt, InputError)):
        write_files(tmp_path, {"a": lambda path: path.write_text("new"), "c": fail})
    assert {path: path.read_text() for path in tmp_path.iterdir()} == before


def test_fields_are_not_lent_to_a_renamed_document(nailed, tmp_path):
    save_results(nailed, tmp_path)
    renamed = (tmp_path / "results.json").rename(tmp_path / "earlier.json")
    assert load_results(renamed).fem.fields is None


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("results.json", "title = 'a case'", "not JSON"),
        ("results.json", '{"runs": []}', "single case"),
        ("results.json", '{"format": 2, "case": {}}', "newer fesr"),
        ("fields.vtu", "<VTKFile", "fields.vtu is damaged"),
        ("slices_spencer.csv", "width\nwide", "slices_spencer.csv has been changed"),
    ],
)
def test_a_damaged_file_is_named(nailed, tmp_path, name, text, message):
    save_results(nailed, tmp_path)
    (tmp_path / name).write_text(text)
    with pytest.raises(InputError, match=message):
        load_results(tmp_path)


def test_a_damaged_key_is_named(nailed, tmp_path):
    document = nailed.to_dict()
    document["fem"]["srf"] = "high"
    (tmp_path / "results.json").write_text(json.dumps(document))
    with pytest.raises(InputError, match=r"fem\.srf"):
        load_results(tmp_path)


def test_checking_a_folder_creates_nothing(tmp_path):
    check_folder(tmp_path / "new" / "deeper", ["results.json"], [])
    assert not list(tmp_path.iterdir())


def test_an_input_is_known_by_any_path(tmp_path):
    (tmp_path / "case.toml").write_text("")
    (tmp_path / "results.json").hardlink_to(tmp_path / "case.toml")
    with pytest.raises(InputError, match="is an input"):
        check_folder(tmp_path, ["results.json"], [tmp_path / "case.toml"])
