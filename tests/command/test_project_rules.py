import pytest
from projects import WEEKLY, project

SHIFTS = 'horizon = "1w"\nperiod = "4h"\nhours = "08:00-16:00"\n'
DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
MORNING, AFTERNOON = " 08:00-12:00", " 12:00-16:00"


def with_hours(text):
    return f'id,lat,lon,open\n01,40,-75,"{text}"\n02,41,-75,\n'


def test_a_project_gives_the_rules_of_a_problem_file(waystop):
    places = "id,lat,lon,Fee,Max units,Priority\n01,40,-75,$7.50,2,\n02,41,-75,,,3\n"
    rules = """[rules]
travel_limit = 20
depot = { site = "01", every = "1d" }
promised = [{ site = "01", period = "Tue", units = 2 }]
"""
    problem = waystop.json("check", project(waystop, SHIFTS + rules, places))
    assert (problem["sites"][0]["fee"], problem["sites"][0]["max_units"]) == (7.5, 2)
    assert problem["customers"][1]["priority"] == 3
    assert problem["rules"] == {
        "travel_limit": 20,
        "depot": {"site": "01", "every": 2},
        "promised": [
            {"site": "01", "period": "Tue" + half, "units": 2} for half in (MORNING, AFTERNOON)
        ],
    }
    assert 'no unit can get to "02"' in waystop.run("check", ".").stderr
    plan = waystop.json("plan", ".", "--model", "saa")
    assert plan["cost"]["fleet"] == 2 * 10 + 7.5 * (4 + 1)
    waystop.save("p.json", problem)
    assert waystop.json("plan", "p.json", "--model", "saa")["objective"] == plan["objective"]


@pytest.mark.parametrize(
    ("calendar", "text", "periods"),
    [
        (WEEKLY, "Mon-Wed, friday", ["Mon", "Tue", "Wed", "Fri"]),
        (WEEKLY, "Sat to Mon", ["Mon", "Sat", "Sun"]),
        (WEEKLY, "closed", []),
        (WEEKLY + "start = 2024-03-03\n", "weekends", ["Sun", "Sat"]),
        (
            SHIFTS,
            "Mo, Tu 07:00 – 13:00; Sun",
            ["Mon" + MORNING, "Tue" + MORNING, "Sun" + MORNING, "Sun" + AFTERNOON],
        ),
        (SHIFTS, "11am-5 pm", [day + AFTERNOON for day in DAYS]),
        ('horizon = "3d"\nperiod = "1d"\n', "Day 1, day 3", ["Day 1", "Day 3"]),
    ],
)
def test_opening_hours(waystop, calendar, text, periods):
    sites = waystop.json("check", project(waystop, calendar, with_hours(text)))["sites"]
    assert sites[0]["open"] == periods
    assert "open" not in sites[1]


@pytest.mark.parametrize("text", ["Mnday", "9-", "Mon 25:00-26:00"])
def test_unclear_hours_are_refused(waystop, text):
    message = waystop.refusal("check", project(waystop, SHIFTS, with_hours(text)))
    assert "places.csv: row 2" in message
    assert 'open = ""' in message


def test_a_clash_names_the_place_and_period(waystop):
    rules = '[rules]\npromised = [{ site = "01", period = "Sun" }]'
    project(waystop, WEEKLY + rules, with_hours("weekdays"))
    message = waystop.run("plan", ".", code=3).stderr
    assert 'promised stop at "01" in period "Sun"' in message
    assert 'hours of "01"' in message
