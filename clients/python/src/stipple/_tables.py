"""Points as a table of columns, whatever they were given as."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ._arrays import Arrays
from ._columns import Column
from ._errors import InvalidInputError
from ._process import Message


class Table:
    """The first ``axes`` columns are the coordinates. With none, the server finds them by name."""

    def __init__(self, name: str, columns: list[Column], axes: int) -> None:
        if not columns:
            raise InvalidInputError("the table of points has no columns")
        self._name = name
        self._columns = columns
        self._axes = axes
        self._sent: dict[int, Message] = {}

    @staticmethod
    def of(name: str, points: Any, chosen: list[object]) -> "Table":
        """``chosen`` is the option ``columns``."""
        if hasattr(points, "obsm") and hasattr(points, "obs"):
            table = _of_anndata(name, points, chosen)
        elif (columns := _named_columns(points)) is not None:
            table = Table(name, columns, 0)
        else:
            columns = _coordinates(points)
            table = Table(name, columns, len(columns))
        for column in chosen:
            # The command line counts columns from 1, and Python from 0.
            if not isinstance(column, str) and str(column) not in table.names():
                raise InvalidInputError(f"columns takes names, not positions: {table.names()}")
        return table

    def names(self) -> list[str]:
        return [column.name for column in self._columns]

    def add_labels(self, name: str, values: object, arrays: Arrays) -> str:
        """Adds a column, and returns the name that it got."""
        if _is_reordered(values, self._columns):
            raise InvalidInputError(
                f"`{name}` has the index of the points, but in another order: match them by index "
                "with .reindex(), or by position with .to_numpy()"
            )
        while name in self.names():
            name += "_"
        self._columns.append(Column(name, values))
        self.include([len(self._columns) - 1], arrays)
        return name

    def include(self, positions: Iterable[int], arrays: Arrays) -> None:
        """Sends these columns' values from now on."""
        for position in positions:
            self._sent[position] = self._columns[position].whole(arrays)

    def message(self, arrays: Arrays) -> Message:
        self.include([axis for axis in range(self._axes) if axis not in self._sent], arrays)
        return {
            "name": self._name,
            "rows": len(self._columns[0].values),
            "axes": self._axes,
            "columns": [
                self._sent.get(position) or column.heading()
                for position, column in enumerate(self._columns)
            ],
        }


def _is_reordered(labels: Any, columns: list[Column]) -> bool:
    """pandas would match such a Series by index, and NumPy by position, so neither is assumed."""
    indexes = [column.values.index for column in columns if hasattr(column.values, "iloc")]
    if not indexes or not hasattr(labels, "iloc") or labels.index.equals(indexes[0]):
        return False
    return set(labels.index) == set(indexes[0])


def _named_columns(points: Any) -> list[Column] | None:
    if isinstance(points, Mapping) or (hasattr(points, "columns") and hasattr(points, "items")):
        return [Column(str(name), values) for name, values in points.items()]
    fields = getattr(getattr(points, "dtype", None), "names", None)
    names = fields or getattr(points, "column_names", None) or getattr(points, "columns", None)
    return None if names is None else [Column(str(name), points[name]) for name in names]


def _of_anndata(name: str, data: Any, chosen: list[object]) -> Table:
    observed = _named_columns(data.obs) or []
    if chosen and all(column in data.obs.columns for column in chosen):
        return Table(name, observed, 0)
    if "spatial" not in data.obsm:
        raise InvalidInputError(
            f'the AnnData has no obsm["spatial"], only {list(data.obsm)}: pass one of those as '
            "the points, or name columns of obs with `columns`"
        )
    axes = _coordinates(data.obsm["spatial"])
    taken = [axis.name for axis in axes]
    return Table(name, axes + [each for each in observed if each.name not in taken], len(axes))


def _coordinates(points: object) -> list[Column]:
    try:
        array = np.asanyarray(points)
        array = array.astype(float) if array.dtype.kind == "O" else array
    except (TypeError, ValueError) as failure:
        raise InvalidInputError(f"the points are not an array of numbers: {failure}") from failure
    if array.dtype.kind not in "iuf" or array.ndim not in (1, 2):
        raise InvalidInputError(
            "the points must be an array of numbers with a row for each, a data frame, an AnnData "
            f"or a path, not a {type(points).__name__} of {array.dtype} with shape {array.shape}"
        )
    if isinstance(array, np.matrix):
        array = np.asarray(array)
    axes = [array] if array.ndim == 1 else list(array.T)
    if len(axes) > max(3, len(array)):
        raise InvalidInputError(
            f"the array's shape is {array.shape}, but it needs a row for each point: transpose it"
        )
    names = list("xyz") if len(axes) <= 3 else [f"x{axis + 1}" for axis in range(len(axes))]
    return [Column(name, values) for name, values in zip(names, axes)]
