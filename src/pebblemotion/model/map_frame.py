"""Where a grid's cells lie on an occupancy map."""

import cmath
from typing import Any, NamedTuple


class MapFrame(NamedTuple):
    """Cell (0, 0) has its middle at `x`, `y`, and rows run at the angle `yaw`. All is in metres."""

    x: float
    y: float
    yaw: float
    cell_size: float

    def position(self, cell: tuple[int, int]) -> tuple[float, float]:
        """The map coordinates of a cell's middle."""
        point = self.of(complex(cell[0], -cell[1]))
        return point.real, point.imag

    def of(self, cells: Any) -> Any:
        """The same for cells given as column - row * i, and with the result as x + y * i."""
        return complex(self.x, self.y) + cells * cmath.rect(self.cell_size, self.yaw)
