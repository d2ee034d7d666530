"""Small projects with a given timetable, and what their dated files say."""

import csv
import datetime as dt
import html
import re

MODEL_WORDS = re.compile(
    r"\b(saa|mad|wasserstein|horizons?|periods?|units?|pooled|(min|max)_[a-z]+"
    r"|(fleet|rules|calendar|costs|reach|money)\.[a-z_]+)\b",
    re.I,
)
PLACES = """id,lat,lon,expected
Yard,52.0,-1.0,0
Ash,52.02,-1.0,40
Beech,52.04,-1.0,30
Cedar,52.0,-1.03,20
Dale,52.0,-1.06,10
"""
STOPS = """van,stop,start,day,from,to,frequency
Red,Ash,2026-10-06,Tuesday,10:00,11:00,every 2 weeks
Red,Beech,2026-10-06,Tuesday,13:30,14:30,every 2 weeks
Blue,Cedar,2026-10-06,Tuesday,10:00,11:00,every 2 weeks
Blue,Dale,2026-10-15,Thursday,14:00,15:00,every 2 weeks
"""
SETTINGS = """places = "places.csv"
timetable = "stops.csv"
service = { name = "Books", contact = "01632 960000" }
money = { currency = "£", budget = 100000 }
reach = { within = "1 km" }
travel = { speed_kmh = 40 }
fleet = { capacity = 25, yearly_cost = 20000 }
costs = { per_km = 0.5 }
rules = { every = ["2w"], depot = { site = "Yard", every = "1d" }, driver_break = "12:30-13:00" }
[calendar]
horizon = "2w"
window = "2w"
period = "30m"
days = "Tue-Thu"
hours = "09:00-16:00"
timezone = "Europe/London"
"""


def fill(folder, calendar="", settings=SETTINGS, stops=STOPS, places=PLACES):
    for name, text in {
        "places.csv": places,
        "stops.csv": stops,
        "problem.toml": settings + calendar,
    }.items():
        (folder / name).write_text(text)


def dates(waystop, first, last, *flags, out="out"):
    """Today's timetable on real dates."""
    waystop.run("evaluate", ".", "--start-date", first, "--until", last, "--out", out, *flags)
    return rows_of(waystop.folder / out / "dates.csv")


def rows_of(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def days_from(first, last):
    first, last = dt.date.fromisoformat(first), dt.date.fromisoformat(last)
    return [first + dt.timedelta(days) for days in range((last - first).days + 1)]


def pages_of(path):
    """The words of each page of a paper."""
    pages = re.findall(r"<article.*?</article>", path.read_text(), re.S)
    return [" ".join(html.unescape(re.sub(r"<[^>]*>", " ", page)).split()) for page in pages]
