import pandas as pd
import pytest
import waystop


def test_a_results_frames_get_their_places_points(lehigh):
    result = waystop.evaluate(lehigh, [["allentown", None, *["emmaus"] * 5]])
    schedule = lehigh.to_geopandas(result.schedule)
    assert schedule.crs == "EPSG:4326"
    assert schedule.geometry[0].coords[0] == (-75.4902, 40.6084)
    assert schedule.geometry.isna().tolist() == [False, True, *[False] * 5]

    service = lehigh.to_geopandas(result.service).set_index("place")
    assert service.geometry["emmaus"].coords[0] == (-75.4968, 40.5395)
    assert service["served"].tolist() == result.service["served"].tolist()
    assert len(lehigh.to_geopandas(result.planned_stops).geometry.dropna()) == 6


def test_a_plane_has_no_reference_system(small):
    site = small.data.sites[2]
    frame = pd.DataFrame({"site": [site.id]}, index=[7])
    located = small.to_geopandas(frame)
    assert located.crs is None
    assert located.geometry[7].coords[0] == (site.x, site.y)
    assert list(frame) == ["site"]


def test_a_frame_that_names_no_place_is_refused(lehigh):
    with pytest.raises(waystop.InputError, match="place, site or stop"):
        lehigh.to_geopandas(pd.DataFrame({"cost": [1]}))
    with pytest.raises(waystop.InputError, match="no such id as 'Atlantis'"):
        lehigh.to_geopandas(pd.DataFrame({"place": ["emmaus", "Atlantis"]}))
