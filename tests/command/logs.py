"""Simulated logs of three places, for tests to lay out in many ways."""

import csv
import datetime as dt
import io
import random

import openpyxl
from projects import WEEKLY, project

TREES = ["Ash", "Beech", "Cedar"]
TREE_PLACES = "id,lat,lon\nAsh,52,-1\nBeech,52.09,-1\nCedar,52,-0.8\n"
HEADER = ("place", "date", "count")
MONDAY = dt.date(2024, 1, 1)


def day(number):
    return MONDAY + dt.timedelta(number)


def visits(days=range(28), seed=1):
    """A place, a date and a count in each row."""
    dice = random.Random(seed)
    return [(place, day(at), dice.randint(4, 40)) for at in days for place in TREES]


def samples_of(rows):
    """What weeks from MONDAY must hold."""
    weeks = {}
    for place, date, count in rows:
        week, weekday = divmod((date - MONDAY).days, 7)
        weeks.setdefault(week, [[0] * 3 for _ in range(7)])[weekday][TREES.index(place)] += count
    return [weeks[week] for week in sorted(weeks)]


def as_csv(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def save_workbook(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(list(row))
    book.save(path)


def tree_project(waystop, rows, settings="", places=TREE_PLACES, calendar=WEEKLY):
    return project(waystop, f"{calendar}[demand_file]\n{settings}", places, as_csv(rows))


def checked(waystop):
    """The samples, and the warnings about the files."""
    warnings = waystop.run("check", ".").stderr.splitlines()
    about_files = [line for line in warnings if ".csv" in line or ".xlsx" in line]
    return waystop.json("check", ".")["demand"]["samples"], "\n".join(about_files)


def read_log(waystop, rows, settings="", **others):
    tree_project(waystop, rows, settings, **others)
    return checked(waystop)


def initialised(waystop, rows=None, places=TREE_PLACES):
    if rows:
        waystop.save("log.csv", as_csv(rows))
    if places:
        waystop.save("places.csv", places)
    waystop.run("init", ".")
    return checked(waystop)
