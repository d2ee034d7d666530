"""Problems and plans as frozen dataclasses, with the fields of the C++ library.

For example::

    data = problem.data
    dearer = replace(data, costs=replace(data.costs, unmet=90))
    waystop.plan(waystop.Problem.from_data(dearer))

The fields have the names of a problem file's keys. But sites and periods are indices, `Site.open`
has a flag for each period, and `inf` means no route. The classes are made from the library's own
table of fields, so the two cannot differ.
"""

import dataclasses
from typing import TYPE_CHECKING, Any, TypeAlias

from waystop import _core

NOT_SERVING = -1
"""The stop of a unit that is driving or waiting."""

if TYPE_CHECKING:  # A wheel has a stub in place of these, with every class and field.
    Plan: TypeAlias = Any
    Problem: TypeAlias = Any


def _same(one: Any, other: Any) -> bool:
    import numpy as np

    if isinstance(one, np.ndarray) or isinstance(other, np.ndarray):
        return bool(np.array_equal(one, other))
    if isinstance(one, list | tuple) and isinstance(other, list | tuple):
        return len(one) == len(other) and all(map(_same, one, other))
    return bool(one == other)


def _equals(self: Any, other: Any) -> bool:
    """A dataclass's own comparison fails on arrays."""
    return type(other) is type(self) and all(
        _same(value, getattr(other, name)) for name, value in vars(self).items()
    )


def _field(annotation: str, required: bool, default: Any) -> Any:
    if required:
        return dataclasses.field()
    return dataclasses.field(default_factory=globals()[annotation]) if default is ... else default


for _name, _fields in _core.records().items():
    globals()[_name] = dataclasses.make_dataclass(
        _name,
        [
            (key, annotation, _field(annotation, required, default))
            for key, annotation, required, default in _fields
        ],
        namespace={"__eq__": _equals},
        eq=False,
        frozen=True,
        kw_only=True,
    )
    globals()[_name].__module__ = __name__
