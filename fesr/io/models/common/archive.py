"""ZIP archives that nobody vouches for: read in memory, within limits."""

import io
import zipfile
import zlib
from pathlib import Path

from fesr.errors import InputError
from fesr.io.files import read_bytes

MOST_MEMBERS = 50_000
MOST_IN_ALL = 1_000_000_000  # bytes unpacked. Of these, only the members that are needed are read.
MOST_IN_ONE = 100_000_000
MOST_FOLDERS = 8  # within one another

_LISTING = b"PK\x01\x02"  # starts each entry in the table of contents
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, OSError, NotImplementedError)


class Archive:
    """An archive within it is never opened."""

    def __init__(self, path: Path) -> None:
        self._path, data = path, read_bytes(path)
        if data.count(_LISTING) > MOST_MEMBERS:
            raise InputError(f"{path} is over the limit of {MOST_MEMBERS:,} files in an archive")
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _DAMAGE:
            fault = "is damaged or cut short" if data.startswith(b"PK") else "is not a ZIP archive"
            raise InputError(f"{path} {fault}; save it again from its program") from None
        self._members: dict[str, zipfile.ZipInfo] = {}
        self._unpacked = 0
        for member in self._zip.infolist():
            self._enter(member)
        if sum(member.file_size for member in self._members.values()) > MOST_IN_ALL:
            raise self._over_the_limit()

    def __contains__(self, name: str) -> bool:
        return name in self._members

    @property
    def names(self) -> list[str]:
        return list(self._members)

    def ending_in(self, suffix: str) -> list[str]:
        return [name for name in self._members if name.lower().endswith(suffix)]

    def model(self, suffix: str) -> str:
        """The name of the one such file at the top level."""
        names = [name for name in self.ending_in(suffix) if "/" not in name]
        if len(names) != 1:
            found = f"{len(names)}: {', '.join(map(repr, names)):.200}" if names else "none"
            raise InputError(
                f"{self._path} should hold one {suffix} file at its top level, and holds {found}"
            )
        return names[0]

    def read(self, name: str) -> bytes:
        member = self._members[name]
        if member.file_size > MOST_IN_ONE:
            raise InputError(
                f"{self._path}: {name!r} unpacks to over the limit of {MOST_IN_ONE // 10**6} MB"
            )
        self._unpacked += member.file_size
        if self._unpacked > MOST_IN_ALL:
            raise self._over_the_limit()
        try:
            with self._zip.open(member) as file:
                return file.read(member.file_size + 1)  # no more, whatever the stream holds
        except _DAMAGE:
            raise InputError(
                f"{self._path} is damaged: {name!r} cannot be unpacked; save it again from its "
                "program"
            ) from None

    def _enter(self, member: zipfile.ZipInfo) -> None:
        name = member.filename.replace("\\", "/")
        if name.endswith("/"):
            return
        faults = {
            "is encrypted; save the model without a password": member.flag_bits & 1,
            # Python unpacks the other methods without a limit on what comes out.
            "is packed by a method other than Deflate": member.compress_type
            not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED),
            f"is nested beyond the limit of {MOST_FOLDERS} folders": name.count("/") > MOST_FOLDERS,
            "is in the archive twice": name in self._members,
        }
        for fault in filter(faults.get, faults):
            raise InputError(f"{self._path}: {name!r:.200} {fault}")
        self._members[name] = member

    def _over_the_limit(self) -> InputError:
        return InputError(
            f"{self._path} unpacks to over the limit of {MOST_IN_ALL // 10**6:,} MB; save a copy "
            "with only the analysis that is wanted"
        )
