"""Zone files list their changes up to 2037 at most, and give a rule for the years after."""

import collections
import datetime as dt
import zoneinfo

import pytest
from projects import project

ZONES = [
    "America/New_York",
    "America/Nuuk",  # Changes at the hour -1.
    "America/St_Johns",
    "Asia/Jerusalem",  # Changes at the hour 26.
    "Asia/Kolkata",
    "Australia/Lord_Howe",  # Changes by half an hour.
    "Europe/Dublin",  # Has winter time for its summer time.
    "Pacific/Chatham",
]


@pytest.mark.parametrize("zone", ZONES)
def test_times_past_the_last_listed_change(waystop, zone):
    start = dt.datetime(2046, 1, 1, 12, tzinfo=dt.UTC)
    times = [start + dt.timedelta(minutes=110 * step) for step in range(4600)]
    log = "place,time\n" + "".join(f"01,{time:%Y-%m-%dT%H:%MZ}\n" for time in times)
    calendar = f'horizon = "1d"\nperiod = "30m"\ntimezone = "{zone}"\n'
    demand = waystop.json("check", project(waystop, calendar, log=log))["demand"]
    local = [time.astimezone(zoneinfo.ZoneInfo(zone)) for time in times]
    assert {
        (day, period): row[0]
        for day, sample in zip(demand["dates"], demand["samples"], strict=True)
        for period, row in enumerate(sample)
        if row[0]
    } == collections.Counter((f"{time:%F}", 2 * time.hour + time.minute // 30) for time in local)
