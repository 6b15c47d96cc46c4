"""ROS occupancy maps: a few lines of YAML, and the image that they name."""

import io
import math
import warnings

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from pebblemotion.errors import InputError
from pebblemotion.formats.instances.contents import Contents
from pebblemotion.formats.instances.reader import reads
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.keys import Keys
from pebblemotion.formats.layouts.values import number, number_at
from pebblemotion.formats.notes import note, remark
from pebblemotion.formats.parsing.ceilings import require_modest_grid
from pebblemotion.formats.parsing.document import Node, members_of
from pebblemotion.model.board import Board
from pebblemotion.model.map_frame import MapFrame
from pebblemotion.model.names import shown

_MODES = ("trinary", "scale", "raw")
_IMAGE_FORMATS = ("PPM", "PNG", "BMP", "JPEG", "TIFF", "GIF")
_WHITE = 255
# What the map server's own saver writes.
_FREE_THRESHOLD, _OCCUPIED_THRESHOLD, _UNMAPPED = 0.196, 0.65, 205
_RAW_OCCUPIED = 100
# From about here, a pixel looks like unmapped space.
_GREY = 0.18
# A cell size is a multiple of the resolution if it is one but for this rounding.
_ROUNDING = 1e-6
_KEYS = Keys(read="image resolution origin mode negate free_thresh occupied_thresh")


@reads("a ROS occupancy map", "cell_size", "passable", keys=_KEYS)
def read(root: Node, reading: Reading) -> Contents:
    resolution = number(root.require("resolution"))
    if resolution <= 0:
        raise root.require("resolution").expected("a number above 0")
    size = float(reading.cell_size or resolution)
    if size < resolution * (1 - _ROUNDING):
        raise InputError(
            f"the cell size {size:g} is less than the map's resolution, {resolution:g}"
        )
    if not (pixels := _passable_pixels(root, reading)).any():
        raise InputError("no pixel of the image is free; see its mode, negate and free_thresh")
    if not (cells := _coarsened(pixels, size / resolution)).any():
        raise InputError(f"no cell of {size:g} m is wholly free; try a smaller --cell-size")
    height, width = cells.shape
    hint = "" if reading.cell_size else "; --cell-size makes them as large as a robot"
    remark(
        f"the map is {width:,} x {height:,} cells of {size:g} m, named (column, row) from the "
        f"image's top left, and distances are in cells{hint}"
    )
    if size > resolution * (1 + _ROUNDING):
        note(f"a cell of {size:g} m is a wall unless all of it is free, which may close a passage")
    board = Board.from_grid(cells)
    board.map_frame = _frame(root, size, len(pixels) * resolution)
    return Contents(board)


def _frame(root: Node, cell_size: float, height: float) -> MapFrame:
    """The origin is the image's bottom left corner, and cells are counted from its top left."""
    given = members_of(root, "origin")[:3]
    x, y, yaw = [*map(number, given), 0, 0, 0][:3]
    first = MapFrame(x, y, yaw, 1).of(complex(cell_size / 2, height - cell_size / 2))
    return MapFrame(first.real, first.imag, yaw, cell_size)


def _passable_pixels(root: Node, reading: Reading) -> NDArray[np.bool_]:
    if reading.passable not in (None, "unknown"):
        raise InputError(
            f'on an occupancy map, --passable takes only "unknown", not {shown(reading.passable)}'
        )
    shade, is_opaque = _pixels(root.require("image"), reading)
    counts = np.bincount(shade[is_opaque], minlength=_WHITE + 1)
    free, occupied = (each[shade] & is_opaque for each in _classes(root, counts))
    if reading.passable:
        return np.asarray(free | ~occupied)
    if count := np.count_nonzero(unknown := ~(free | occupied)):
        row, column = divmod(int(unknown.argmax()), shade.shape[1])
        note(
            f"pixels that are unmapped, unknown or partly occupied are read as walls ({count:,} in "
            f"all, such as the shade {shade[row, column]} at {(column, row)}); "
            "--passable unknown makes them free"
        )
    return np.asarray(free)


def _classes(root: Node, counts: NDArray[np.intp]) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Which shades are free and which occupied, as Nav2's loader has it, but for `_UNMAPPED`."""
    mode = given.text().lower() if (given := root.get("mode")) else _MODES[0]
    if mode not in _MODES:
        raise root.require("mode").expected(" or ".join(_MODES))
    shades = np.arange(_WHITE + 1, dtype=np.float32)
    if mode == "raw":  # A pixel is itself the percentage, and no threshold applies.
        return shades == 0, shades == _RAW_OCCUPIED
    is_negated = (negate := root.get("negate")) is not None and negate.flag()
    occupancy = shades / _WHITE if is_negated else 1 - shades / _WHITE
    with np.errstate(over="ignore"):
        free = occupancy <= np.float32(number_at(root, "free_thresh", _FREE_THRESHOLD))
        occupied = occupancy >= np.float32(number_at(root, "occupied_thresh", _OCCUPIED_THRESHOLD))
    # Some savers write a threshold that frees their own shade for unmapped space.
    free[_WHITE - _UNMAPPED if is_negated else _UNMAPPED] = False
    if grey := int(counts[free & (occupancy > _GREY)].sum()):
        remark(f"free_thresh is so high that grey pixels are free ({grey:,} in all)")
    return free, occupied


def _pixels(name: Node, reading: Reading) -> tuple[NDArray[np.uint8], NDArray[np.bool_]]:
    """Each pixel's shade of grey, and whether it is opaque."""
    if name.text() not in reading.companions:
        raise name.error(f"the image {shown(name.text())} could not be fetched")
    data = io.BytesIO(reading.companions[name.text()])
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(data, formats=_IMAGE_FORMATS) as image,
        ):
            require_modest_grid(*image.size, lambda: name.line)
            if image.mode.startswith("I"):  # 16 bits, which `convert` would clip.
                shade = np.rint(np.clip(np.asarray(image), 0, 0xFFFF) * (_WHITE / 0xFFFF))
                return shade.astype(np.uint8), np.ones(shade.shape, bool)
            channels = np.asarray(image.convert("RGBA").convert("LA"))
    except InputError:
        raise
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise name.error(
            f"{shown(name.text())} is damaged, or not a PGM, PNG or like image"
        ) from None
    return channels[..., 0], channels[..., 1] == _WHITE


def _coarsened(free: NDArray[np.bool_], pixels: float) -> NDArray[np.bool_]:
    """Cells so many `pixels` wide, each free if every pixel that it touches is."""
    for _ in range(2):
        count = math.floor(len(free) / pixels + _ROUNDING)
        borders = np.arange(count + 1) * (pixels if count else 0)
        first = np.floor(borders[:-1] + _ROUNDING).astype(np.intp)
        end = np.ceil(borders[1:] - _ROUNDING).astype(np.intp).clip(max=len(free))
        walls = np.pad(np.cumsum(~free, axis=0, dtype=np.int32), ((1, 0), (0, 0)))
        free = (walls[end] == walls[first]).T
    return free
