import random
import zipfile

import pytest

from fesr.errors import InputError
from fesr.io.cases.loading import load_case
from fesr.io.models.common import archive, entries, text
from tests.io.models.files import fez, geostudio, gsz, refusal, slide, zipped


def test_an_archive_that_is_cut_short_or_is_none(tmp_path):
    data = (path := gsz(tmp_path)).read_bytes()
    for end in (4, len(data) // 2, len(data) - 1):
        path.write_bytes(data[:end])
        assert "damaged or cut short" in refusal(path)
    path.write_text(geostudio())
    assert "not a ZIP archive" in refusal(path)
    assert "cannot read" in refusal(tmp_path / "absent.fez")


def test_a_changed_byte_is_refused_or_changes_nothing(tmp_path):
    data, chance = (path := gsz(tmp_path)).read_bytes(), random.Random(1)
    whole = load_case(path)
    for at in [*range(40), *range(len(data) - 80, len(data)), *chance.sample(range(len(data)), 30)]:
        path.write_bytes(data[:at] + bytes([data[at] ^ chance.randrange(1, 256)]) + data[at + 1 :])
        try:
            assert load_case(path) == whole
        except InputError as error:
            assert str(path) in str(error)


@pytest.mark.parametrize(
    ("module", "limit", "value", "said"),
    [
        (archive, "MOST_IN_ONE", 500, "'cut.fea' unpacks to over the limit"),
        (archive, "MOST_IN_ALL", 5000, "unpacks to over the limit"),
        (archive, "MOST_MEMBERS", 1, "files in an archive"),
        (archive, "MOST_FOLDERS", 1, "nested beyond the limit"),
        (entries, "MOST_KEYS", 3, "limit of 3 keys"),
        (text, "MOST_LINES", 20, "limit of 20 lines"),
    ],
)
def test_limits(tmp_path, monkeypatch, module, limit, value, said):
    path = fez(tmp_path, members={"a/b/unused": bytes(10_000)})
    assert load_case(path).imported.program == "RS2"
    monkeypatch.setattr(module, limit, value)
    assert said in refusal(path)


def test_a_member_is_not_unpacked_beyond_the_size_that_it_declares(tmp_path):
    with zipfile.ZipFile(path := tmp_path / "cut.slim", "w", zipfile.ZIP_DEFLATED) as packed:
        packed.writestr("cut.sli", bytes(5_000_000))
        packed.infolist()[0].file_size = 100
    assert "cannot be unpacked" in refusal(path)


def test_encrypted_and_oddly_packed_archives(tmp_path):
    with zipfile.ZipFile(path := tmp_path / "cut.slim", "w") as packed:
        packed.writestr("cut.sli", slide())
        packed.infolist()[0].flag_bits |= 1
    assert "is encrypted" in refusal(path)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_BZIP2) as packed:
        packed.writestr("cut.sli", slide())
    assert "other than Deflate" in refusal(path)


def test_there_is_one_model_and_no_archive_within_is_opened(tmp_path):
    inner = gsz(tmp_path).read_bytes()
    assert "holds none" in refusal(zipped(tmp_path / "a.gsz", {"inner.gsz": inner}))
    assert "holds 2" in refusal(zipped(tmp_path / "a.gsz", {"a.xml": "", "b.xml": ""}))


def test_nothing_is_written(tmp_path, monkeypatch):
    (folder := tmp_path / "work").mkdir()
    monkeypatch.chdir(folder)
    path = gsz(folder, members={"../outside.txt": "x"})
    load_case(path)
    assert set(tmp_path.rglob("*")) == {folder, path}
