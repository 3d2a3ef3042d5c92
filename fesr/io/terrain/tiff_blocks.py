"""Single cells of a TIFF image, from only the tiles or strips that hold them.

tifffile needs a large package of codecs for LZW and for the floating-point predictor, which most
terrain models use. So Pillow unpacks a block as plain bytes, and the predictor is undone here.
"""

import io
import struct
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from PIL import Image
from scipy.ndimage import value_indices
from tifffile import COMPRESSION, PREDICTOR, TiffPage

from fesr.errors import InputError
from fesr.typedefs import Floats, Integers

MOST_BLOCK_BYTES = 80_000_000
MOST_UNPACKED_BYTES = 4_000_000_000
RESAVE = "Save it again, as by gdal_translate -co TILED=YES -co COMPRESS=DEFLATE"

_DEFLATE = (COMPRESSION.ADOBE_DEFLATE, COMPRESSION.DEFLATE)
_BY_PILLOW = (COMPRESSION.LZW, COMPRESSION.PACKBITS, COMPRESSION.LZMA, COMPRESSION.ZSTD)


@dataclass(frozen=True)
class Blocks:
    """Of an image with one band. A mask has the type bool, and eight cells in a byte."""

    path: Path
    image: tuple[int, int]
    """Columns and rows, as in `block`."""
    block: tuple[int, int]
    dtype: np.dtype
    compression: int
    predictor: int
    offsets: tuple[int, ...]
    lengths: tuple[int, ...]
    is_tiled: bool

    @classmethod
    def of(cls, page: TiffPage, path: Path) -> Self:
        if page.compression not in (COMPRESSION.NONE, *_DEFLATE, *_BY_PILLOW):
            name = getattr(page.compression, "name", page.compression)
            raise InputError(f"its compression, {name}, is not read. {RESAVE}")
        dtype, bits = page.dtype, page.bitspersample
        if dtype is None or dtype.kind == "c" or bits not in (1, 8 * dtype.itemsize):
            raise InputError(f"its kind of {bits}-bit number is not read. {RESAVE} -ot Float32")
        if page.predictor not in (1, 2, 3) or page.fillorder != 1:
            raise InputError(f"its predictor or its order of bits is not read. {RESAVE}")
        image = int(page.imagewidth), int(page.imagelength)
        block = (
            (page.tilewidth, page.tilelength) if page.is_tiled else (image[0], page.rowsperstrip)
        )
        count = -(-image[0] // block[0]) * -(-image[1] // block[1])
        offsets, lengths = tuple(page.dataoffsets), tuple(page.databytecounts)
        if not count == len(offsets) == len(lengths):
            raise InputError("the TIFF is damaged: some of its tiles or strips are not listed")
        ordered = dtype.newbyteorder(page.parent.byteorder)
        coding = page.compression, page.predictor
        return cls(path, image, block, ordered, *coding, offsets, lengths, page.is_tiled)

    @property
    def _row_bytes(self) -> int:
        width = self.block[0]
        return -(-width // 8) if self.dtype.kind == "b" else width * self.dtype.itemsize

    def read(self, columns: Integers, rows: Integers) -> Floats:
        """NaN in a block that was left out of the file."""
        width, height = self.block
        blocks = rows // height * -(-self.image[0] // width) + columns // width
        needed = {x: held for x, held in value_indices(blocks).items() if self.lengths[x]}
        size = self._row_bytes * height
        too_large = size > MOST_BLOCK_BYTES or size * len(needed) > MOST_UNPACKED_BYTES
        if too_large and (self.compression != COMPRESSION.NONE or self.dtype.kind == "b"):
            raise InputError(f"its tiles or strips are too large to unpack. {RESAVE}")
        values = np.full(blocks.shape, np.nan)
        try:
            file = np.memmap(self.path, np.uint8, "r")
            for index, held in needed.items():
                cells = self._cells(file, int(index))
                with np.errstate(invalid="ignore"):  # a signalling NaN
                    values[held] = cells[rows[held] % height, columns[held] % width]
        except (OSError, ValueError, TypeError, zlib.error, struct.error):
            raise InputError("the TIFF is damaged or cut short where the line crosses it") from None
        return values

    def _cells(self, file: NDArray[np.uint8], index: int) -> NDArray[Any]:
        height = self.block[1]
        rows = height if self.is_tiled else min(height, self.image[1] - index * height)
        data = file[self.offsets[index] :][: self.lengths[index]]
        if self.compression != COMPRESSION.NONE:
            packed = data[: 2 * MOST_BLOCK_BYTES].tobytes()
            data = np.frombuffer(self._unpacked(packed, rows), np.uint8)
        data = data[: rows * self._row_bytes].reshape(rows, self._row_bytes)
        if self.dtype.kind == "b":
            return np.unpackbits(data, axis=1)
        # As in libtiff, only these codecs have a predictor.
        predicts = self.compression not in (COMPRESSION.NONE, COMPRESSION.PACKBITS)
        return _without_predictor(data, self.dtype, self.predictor if predicts else PREDICTOR.NONE)

    def _unpacked(self, packed: bytes, rows: int) -> bytes:
        if self.compression not in _DEFLATE:
            picture = _as_grey_tiff(packed, self._row_bytes, rows, self.compression)
            with Image.open(io.BytesIO(picture), formats=["TIFF"]) as image:
                return image.tobytes()
        stream = zlib.decompressobj()
        data = stream.decompress(packed, self._row_bytes * self.block[1] + 1)
        if not stream.eof:  # so its checksum was not reached
            raise zlib.error
        return data


def _without_predictor(data: NDArray[np.uint8], dtype: np.dtype, predictor: int) -> NDArray[Any]:
    if predictor == PREDICTOR.HORIZONTAL:  # each cell is stored as its change from the last
        whole = np.dtype(f"u{dtype.itemsize}")
        changes = data.view(whole.newbyteorder(dtype.byteorder))
        return np.cumsum(changes, axis=1, dtype=whole).view(dtype.newbyteorder("="))
    if predictor == PREDICTOR.FLOATINGPOINT:  # so is each byte, with a row's highest bytes first
        planes = np.cumsum(data, axis=1, dtype=np.uint8).reshape(len(data), dtype.itemsize, -1)
        return planes.transpose(0, 2, 1).copy().view(dtype.newbyteorder(">"))[..., 0]
    return data.view(dtype)


def _as_grey_tiff(packed: bytes, width: int, height: int, compression: int) -> bytes:
    """A file with this one strip, and a byte for each pixel."""
    strip = 8 + 2 + 8 * 12 + 4  # after the header and a directory of eight tags
    tags = {256: width, 257: height, 258: 8, 259: compression, 262: 1}
    tags |= {273: strip, 278: height, 279: len(packed)}
    entries = b"".join(struct.pack("<HHII", tag, 4, 1, value) for tag, value in tags.items())
    return b"II*\0" + struct.pack("<IH", 8, len(tags)) + entries + bytes(4) + packed
