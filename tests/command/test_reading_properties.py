"""Known demand and known timetables, written in seeded random ways, are never misread unsaid."""

import csv
import datetime as dt
import io
import json
import os
import random
import subprocess
import tomllib

import pytest
from logs import save_workbook

ROUNDS = 60 * int(os.environ.get("WAYSTOP_FUZZ_FACTOR", "1"))
MONDAY = dt.date(2024, 1, 1)
LANGUAGES = [
    {
        "days": "Monday Tuesday Wednesday Thursday Friday",
        "months": "January February March",
        "stops": "Van Village Stop Day Week Arrive Depart Minutes",
        "log": "Site Date Visitors",
    },
    {
        "days": "Montag Dienstag Mittwoch Donnerstag Freitag",
        "months": "Januar Februar März",
        "stops": "Fahrzeug Ort Haltestelle Wochentag Woche Ankunft Abfahrt Dauer",
        "log": "Standort Datum Besucher",
    },
    {
        "days": "lundi mardi mercredi jeudi vendredi",
        "months": "janvier février mars",
        "stops": "Véhicule Commune Arrêt Jour Semaine Début Fin Durée",
        "log": "Lieu Date Visiteurs",
    },
    {
        "days": "lunes martes miércoles jueves viernes",
        "months": "enero febrero marzo",
        "stops": "Vehículo Localidad Parada Día Semana Llegada Salida Duración",
        "log": "Lugar Fecha Visitas",
    },
    {
        "days": "maandag dinsdag woensdag donderdag vrijdag",
        "months": "januari februari maart",
        "stops": "Voertuig Dorp Halte Dag Week Aankomst Vertrek Duur",
        "log": "Locatie Datum Bezoekers",
    },
    {
        "days": "lunedì martedì mercoledì giovedì venerdì",
        "months": "gennaio febbraio marzo",
        "stops": "Veicolo Comune Fermata Giorno Settimana Arrivo Partenza Durata",
        "log": "Luogo Data Visite",
    },
]
CLOCKS = [
    lambda h, m: f"{h:02}:{m:02}",
    lambda h, m: f"{h}:{m:02}:00",
    lambda h, m: f"{h}.{m:02}",
    lambda h, m: f"{h}h{m:02}",
    lambda h, m: f"{(h - 1) % 12 + 1}:{m:02} {'pm' if h > 11 else 'am'}",
    lambda h, m: f"{(h - 1) % 12 + 1}:{m:02}",
]


def save(dice, folder, name, columns):
    """`columns` has each header's cells. Chance orders them and the rows, and picks the format."""
    headers = dice.sample(list(columns), len(columns))
    rows = list(zip(*(columns[header] for header in headers), strict=True))
    if dice.random() < 0.5:
        dice.shuffle(rows)
    rows = [["Our mobile service"], []] * (dice.random() < 0.3) + [headers, *rows]
    if dice.random() < 0.2:
        save_workbook(folder / f"{name}.xlsx", {"Sheet1": rows})
        return f"{name}.xlsx"
    text = io.StringIO()
    csv.writer(text, delimiter=dice.choice(",;\t")).writerows(rows)
    (folder / f"{name}.csv").write_bytes(
        text.getvalue().encode(dice.choice(["utf-8", "utf-8-sig", "utf-16"]))
    )
    return f"{name}.csv"


def written_date(dice, words):
    months = words["months"].split()
    forms = ["{:%Y-%m-%d}", "{:%d/%m/%Y}", "{:%m/%d/%Y}", "{:%d.%m.%y}", "{0.day} {1} {0.year}"]
    form = dice.choice(forms)
    return lambda date: form.format(date, months[date.month - 1])


def outcome(waystop, folder, command, is_right):
    said = ""
    for words in (["init", "."], [*command, "--json"]):
        done = subprocess.run(
            [waystop.program, *words], cwd=folder, capture_output=True, text=True, check=False
        )
        assert done.returncode in (0, 2), done.stderr
        if done.returncode == 2:
            return "refused"
        said += done.stderr
    if is_right(json.loads(done.stdout)):
        return "exact"
    doubts = [
        line
        for line in said.splitlines()
        if line.startswith("warning") and (".csv" in line or ".xlsx" in line)
    ]
    assert doubts, f"{folder} was misread, with no word"
    return "warned"


def random_log(dice, folder):
    """Returns each place's visits."""
    words = dice.choice(LANGUAGES)
    names = [f"Hall {at}" for at in range(dice.choice([3, 10, 150]))]
    dates = [MONDAY + dt.timedelta(at) for at in range(7 * dice.randint(4, 12)) if at % 7 < 5]
    counts = {(name, date): dice.randint(1, 9) for name in names for date in dates}
    points = {"lat": [52 + at / 100 for at in range(len(names))], "lon": [-1.5] * len(names)}
    save(dice, folder, "places", {"name": names, **points})
    place, when, count = words["log"].split()
    written = written_date(dice, words)
    layout = dice.choice(["long", "visits", "places across", "dates across"])
    if layout == "places across":
        columns = {
            when: list(map(written, dates)),
            **{name: [counts[name, date] for date in dates] for name in names},
        }
    elif layout == "dates across":
        columns = {
            place: names,
            **{written(date): [counts[name, date] for name in names] for date in dates},
        }
    else:
        keys = [key for key in counts for _ in range(counts[key] if layout == "visits" else 1)]
        columns = {place: [name for name, _ in keys], when: [written(date) for _, date in keys]}
        columns |= {count: list(counts.values())} if layout == "long" else {}
    save(dice, folder, "log", columns)
    return counts


def random_timetable(dice, folder):
    """Returns its file, and the stop at which each van is in each five minutes."""
    words = dice.choice(LANGUAGES)
    weeks = dice.randint(2, 4)
    stops = []
    for van in ["Red", "Blue", "Green"][: dice.randint(1, 3)]:
        for week, weekday in ((week, weekday) for week in range(weeks) for weekday in range(5)):
            begins = 540 + 5 * dice.randrange(12)
            for _ in range(dice.choice([1, 2, 7])):
                minutes = 5 * dice.randint(2, 8)
                stops.append(
                    (
                        van,
                        f"Village {len(stops) // 3}",
                        ["Church", "School", "Inn"][len(stops) % 3],
                        week,
                        weekday,
                        begins,
                        minutes,
                    )
                )
                begins += minutes + 5 * dice.randint(2, 6)
    van, village, stop, weekday, week, arrive, depart, duration = words["stops"].split()
    vans, villages, names, in_weeks, days, starts, lengths = zip(*stops, strict=True)
    clock = dice.choice(CLOCKS)
    columns = {
        van: vans,
        village: villages,
        stop: names,
        weekday: [words["days"].split()[at] for at in days],
    }
    columns |= {"lat": [52 + at / 250 for at in range(len(stops))], "lon": [-1.5] * len(stops)}
    columns[arrive] = [clock(*divmod(time, 60)) for time in starts]
    ends = [
        clock(*divmod(time + minutes, 60)) for time, minutes in zip(starts, lengths, strict=True)
    ]
    columns |= dice.choice([{depart: ends}, {duration: lengths}])
    written = written_date(dice, words)
    firsts = [
        written(MONDAY + dt.timedelta(7 * at + more))
        for at, more in zip(in_weeks, days, strict=True)
    ]
    rule = dice.choice([f"FREQ=WEEKLY;INTERVAL={weeks}", f"every {weeks} weeks"])
    columns |= dice.choice(
        [
            {week: [at + 1 for at in in_weeks]},
            {week: ["ABCD"[at] for at in in_weeks]},
            {"start": firsts, "frequency": [rule] * len(stops)},
        ]
    )
    known = {
        (
            van,
            f"Week {week + 1} {MONDAY + dt.timedelta(weekday):%a} {time // 60:02}:{time % 60:02}",
        ): f"{name}, {village}"
        for van, village, name, week, weekday, begins, minutes in stops
        for time in range(begins, begins + minutes, 5)
    }
    return save(dice, folder, "stops", columns), known


def log_outcome(waystop, folder, dice):
    counts = random_log(dice, folder)

    def is_right(problem):
        demand = problem["demand"]
        read = {
            (place["id"], dt.date.fromisoformat(first) + dt.timedelta(at)): count
            for first, sample in zip(
                demand.get("dates", []), demand.get("samples", []), strict=True
            )
            for at, row in enumerate(sample)
            for place, count in zip(problem["customers"], row, strict=True)
            if count
        }
        return read == counts

    return outcome(waystop, folder, ["check", "."], is_right)


def timetable_outcome(waystop, folder, dice):
    name, known = random_timetable(dice, folder)

    def is_right(result):
        calendar = tomllib.loads((folder / "problem.toml").read_text())["calendar"]
        periods = waystop.json("check", folder)["periods"]
        read = {
            (unit["id"], period.rpartition("-")[0]): site
            for unit in result["units"]
            for period, site in zip(periods, unit["stops"], strict=True)
            if site
        }
        return calendar["period"] == "5m" and read == known

    return outcome(waystop, folder, ["evaluate", ".", name, "--as-is"], is_right)


@pytest.mark.parametrize("trial", [log_outcome, timetable_outcome])
def test_tables_are_read_exactly_or_warned_of_or_refused(waystop, trial):
    inexact = {}
    for seed in range(ROUNDS):
        folder = waystop.folder / str(seed)
        folder.mkdir()
        if (found := trial(waystop, folder, random.Random(seed))) != "exact":
            inexact[seed] = found
    # Or else refusing everything would pass.
    assert len(inexact) <= ROUNDS / 20, inexact


NAMES = ["Ash", "=1+1", "Hall, Elm", "007", 'Café "Nord"', "'t Hoekje", "-", "Tuesday"]
FLEETS = [
    "capacity = 6\nunit_cost = 9\nmax_units = 2",
    "capacity = 900\nunit_cost = 9\nunits = 3",
    """types = [{ id = "=van", capacity = 5, unit_cost = 9, max_units = 1 },
                { id = "bus", capacity = 9, unit_cost = 20, max_units = 1 }]""",
]
CALENDARS = ['period = "1h"\nhours = "9-12"\ndays = "Tue, Thu"', 'period = "1d"\ndays = "Mon-Wed"']
WAYS = {
    "main": ("", []),
    "general": ("[rules]\ncover = { within = 500, periods = 1 }", []),
    "paper": ("", ["--method", "paper", "--model", "mad"]),
    "round": ('window = "1w"\n[rules]\ndepot = { site = "Ash", every = "1d" }', []),
}


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("seed", range(3))
def test_every_plan_file_reads_back(waystop, way, seed):
    dice = random.Random(seed)
    text = io.StringIO()
    rows = [(name, 52 + dice.random() / 9, -1, dice.randint(5, 90)) for name in NAMES]
    csv.writer(text).writerows([("id", "lat", "lon", "expected"), *rows])
    waystop.save("places.csv", text.getvalue())
    more, flags = WAYS[way]
    waystop.save(
        "problem.toml",
        f"""places = "places.csv"
        travel = {{ speed_kmh = 40, free_minutes = 30 }}
        costs = {{ access = 1, unmet = 30 }}
        [fleet]
        {FLEETS[0 if way == "paper" else seed]}
        [calendar]
        horizon = "1w"
        {CALENDARS[{"round": 0, "paper": 1}.get(way, seed % 2)]}
        {more}""",
    )
    waystop.run("plan", ".", "--time-limit", 1, "--out", "out", *flags)
    written = json.loads((waystop.folder / "out/plan.json").read_text())["units"]
    assert written
    for name in ("plan.json", "schedule.csv", "planned_stops.csv", "plan.xlsx", "plan.geojson"):
        if name != "planned_stops.csv" or (waystop.folder / "out" / name).exists():
            assert waystop.json("evaluate", ".", f"out/{name}")["units"] == written, name
