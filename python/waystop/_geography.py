"""Data frames, put on the map."""

from __future__ import annotations

from typing import TYPE_CHECKING

from waystop import data
from waystop._errors import InputError

if TYPE_CHECKING:
    import geopandas
    import pandas as pd


def with_points(frame: pd.DataFrame, problem: data.Problem) -> geopandas.GeoDataFrame:
    try:
        import geopandas
    except ImportError as error:
        raise ImportError("to_geopandas needs GeoPandas: pip install geopandas") from error

    column = next((name for name in ("place", "site", "stop") if name in frame.columns), None)
    if column is None:
        raise InputError("the frame needs a column of ids that is called place, site or stop")
    places = problem.customers if column == "place" else problem.sites
    ids = frame[column]
    if not (unknown := ids[ids.notna() & ~ids.isin([place.id for place in places])]).empty:
        raise InputError(f"{column}: the problem has no such id as {unknown.tolist()[0]!r}")

    on_earth = any(place.lat is not None for place in (*problem.customers, *problem.sites))
    east, north = (
        ids.map({place.id: getattr(place, axis) for place in places}).astype(float)
        for axis in (("lon", "lat") if on_earth else ("x", "y"))
    )
    points = geopandas.points_from_xy(east, north, crs="EPSG:4326" if on_earth else None)
    points[(east.isna() | north.isna()).to_numpy()] = None
    return geopandas.GeoDataFrame(frame.copy(), geometry=points)
