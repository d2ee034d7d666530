"""Roads and places from an OpenStreetMap extract."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING

from waystop import _core
from waystop._errors import InputWarning

if TYPE_CHECKING:
    import pandas as pd


def road_times(
    places: str | os.PathLike[str],
    map: str | os.PathLike[str],
    *,
    walk: bool = False,
    height: float | None = None,
    weight: float | None = None,
) -> pd.DataFrame:
    """`from`, `to`, `seconds` and `metres` for each pair of the places of a project or a table.

    They are a car's, unless a height in metres or a weight in tonnes is given, and are infinite
    where there is no route.
    """
    import numpy as np
    import pandas as pd

    ids, seconds, metres, doubts = _core.road_times(places, map, walk, height, weight)
    for doubt in doubts:
        warnings.warn(doubt, InputWarning, stacklevel=2)
    pairs = pd.MultiIndex.from_product([ids, ids], names=["from", "to"]).to_frame(index=False)
    pairs = pairs.assign(seconds=np.frombuffer(seconds), metres=np.frombuffer(metres))
    return pairs[pairs["from"] != pairs["to"]].reset_index(drop=True)


def map_places(
    map: str | os.PathLike[str], kinds: str | Sequence[str] = "villages"
) -> pd.DataFrame:
    """A table of places: any of a map's "villages", "schools", "halls" and "car parks"."""
    import pandas as pd

    columns, records = _core.map_places(map, [kinds] if isinstance(kinds, str) else list(kinds))
    return pd.DataFrame(json.loads(records), columns=columns).astype({"population": float})
