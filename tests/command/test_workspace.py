"""The workspace, in a real browser, against a server of the test's own."""

import json
import re
import tomllib
import zipfile

from jobs import choose_days, paper
from pages import download, expect, go, press
from serving import BEST, LOG, PLACES, SETTINGS

NAMED = SETTINGS + '[model]\nname = "saa"\n'


def choose_files(page, **texts):
    files = [
        {"name": f"{name}.csv", "mimeType": "text/csv", "buffer": text.encode()}
        for name, text in texts.items()
    ]
    page.locator("input[type=file]").set_input_files(files)


def expect_cost(page, cost):
    expect(page.locator("#price[aria-busy=false] [data-figure=objective]")).to_have_text(
        f"{cost:,.2f}"
    )


def test_from_an_empty_folder_to_a_download(tab, server, waystop):
    page = tab("")
    rows = LOG.splitlines()[1:]
    log = "place,time,count,Booked\n" + "".join(f"{row},30\n" for row in rows)
    dropped = page.evaluate_handle(
        """files => {
          const transfer = new DataTransfer();
          for (const [name, text] of files) transfer.items.add(new File([text], name));
          return transfer;
        }""",
        [["places.csv", PLACES], ["log.csv", log]],
    )
    page.get_by_label("at our own prices").check()
    page.locator(".dropzone").dispatch_event("drop", {"dataTransfer": dropped})
    expect(page.locator(".map")).to_contain_text("Alder")
    expect(page.locator(".chart canvas")).to_have_count(2)
    expect(page.locator("table.words").first).to_contain_text("70 a week")
    for column, demand in (("Booked", "210"), ("count", "70")):
        page.get_by_label("How many").select_option(column)
        press(page, "Save")
        expect(page.locator("table.words").first).to_contain_text(f"{demand} a week")

    go(page, "settings")
    comments = re.findall(r"#(?! delete).*", server.text("problem.toml"))
    figures = {
        "Visits that a van": "-3",
        "and its crew": "100",
        "turning one": "20",
        "visitor": "2",
    }
    for label, figure in figures.items():
        page.get_by_label(label).fill(figure)
    page.get_by_label("now my own").check()
    press(page, "Save")
    expect(page.locator(".field", has_text="Visits that a van")).to_contain_text("This is -3")
    page.reload()
    page.get_by_label("Visits that a van can take in one day").fill("10")
    press(page, "Save")
    expect(page.locator("#notice")).to_contain_text("Saved")
    assert re.findall("#.*", server.text("problem.toml")) == comments
    assert tomllib.loads(server.text("problem.toml"))["costs"] == {"unmet": 20, "access": 2}

    go(page, "plan")
    press(page, "Make a plan")
    command = waystop.json("plan", server.folder)
    expect_cost(page, command["objective"])
    expect(page.locator("#timetable td")).to_have_text(["Alder"] * 4 + ["Birch"] * 3)

    go(page, "share")
    page.get_by_label("The plan starts on").fill("2027-01-04")
    page.get_by_text("Tables and data").click()
    assert json.loads(download(page, "plan.json").read_text())["units"] == command["units"]
    assert '"lower_bound"' in download(page, "Report").read_text()
    assert "xl/workbook.xml" in zipfile.ZipFile(download(page, "Workbook")).namelist()
    assert "20270108" in download(page, "Save the calendar").read_text()
    expect(paper(page, "A sheet for each driver").locator("h1")).to_have_count(2)
    expect(paper(page, "A notice for each stop").locator("h1")).to_have_text(["Alder", "Birch"])
    page.evaluate("() => { window.prints = 0; frames[0].print = () => ++window.prints; }")
    press(page, "Print, or save as PDF")
    assert page.evaluate("window.prints") == 1


def test_a_project_with_no_log_and_then_with_one(tab, server):
    page = tab("")
    choose_files(page, places="id,lat,lon,expected\na,40,-75,70\nb,40,-74.5,140\n")
    page.get_by_label("Busy and quiet times").fill("Sat, Sun = 2; Mon = often")
    press(page, "Save")
    expect(page.locator(".field", has_text="Busy and quiet")).to_contain_text("use a number")
    page.get_by_label("Busy and quiet times").fill("Sat, Sun = 2")
    press(page, "Next: costs and rules")
    page.get_by_label("Add to kinds of van").click()
    for label, text in {"Visits in": "30", "Cost for": "100"}.items():
        page.locator(".list").get_by_label(label).fill(text)
    page.get_by_label("Kind", exact=True).fill("van")
    press(page, "Next: plan")
    press(page, "Add a van: van")
    expect(page.locator("#stop h3")).to_have_text("Van 1, Mon")
    settings = tomllib.loads(server.text("problem.toml"))
    assert settings["estimate"]["weights"] == {"Sat, Sun": 2}
    assert settings["fleet"] == {"types": [{"id": "van", "capacity": 30, "unit_cost": 100}]}
    go(page, "data")
    choose_files(page, log=LOG)
    page.get_by_role("dialog").get_by_role("button", name="Guess again").click()
    expect(page.get_by_role("checkbox", name="log.csv")).to_be_checked()


def test_editing_by_keyboard_and_mouse(tab, server):
    server.fill(NAMED.replace("100\n", "100\nmax_units = 1\n"))
    server.edit(BEST)
    page = tab("plan")
    cells = page.locator("#timetable td")
    cells.first.press("ArrowRight")
    page.keyboard.press("Delete")
    expect_cost(page, 300)
    expect(page.locator("#price")).to_contain_text("−520 since the last")
    expect(page.get_by_label("Service by place").locator("tbody tr").first).to_contain_text(
        "Alder40.010.075.0%"
    )
    page.keyboard.press("Enter")
    page.keyboard.press("c")
    expect(cells.nth(1)).to_have_text("Cedar")
    cells.nth(1).press("p")
    page.keyboard.press("Shift+ArrowRight")
    expect(cells.nth(2)).to_have_attribute("aria-label", "Wed: Cedar, pinned")
    cells.nth(0).drag_to(cells.nth(6))
    expect_cost(page, 700)

    page.reload()
    press(page, "Undo")
    expect_cost(page, 300)
    page.keyboard.press("Control+y")
    expect_cost(page, 700)
    press(page, "Plan around the pins")
    expect_cost(page, 300)
    expect(cells).to_have_text(["Alder", "Alder", "Cedar", "Alder"] + ["Birch"] * 3)

    cells.nth(4).click()
    birch = page.locator(".unit").bounding_box()
    cells.nth(0).click()
    expect(page.locator(".player output")).to_have_text("Mon")
    page.wait_for_function("() => document.getAnimations().length === 0")
    page.mouse.click(birch["x"] + 11, birch["y"] + 11)
    expect_cost(page, 500)
    cells.nth(1).click()
    page.locator(".unit").hover()
    page.mouse.down()
    page.mouse.move(birch["x"], birch["y"], steps=3)
    page.mouse.up()
    expect_cost(page, 700)
    press(page, "Add a van")
    expect(page.locator("#price")).to_contain_text("This plan cannot run")
    press(page, "Remove van")
    expect_cost(page, 700)


def test_a_move_that_cannot_be_driven_is_named_and_marked(tab, server):
    server.fill(NAMED.replace('period = "1d"', 'period = "1h"\nhours = "00:00-04:00"'))
    log = LOG.replace(",10\n", " 00:30,10\n")
    (server.folder / "log.csv").write_text(log)
    server.edit(["a"] * 28)
    page = tab("plan")
    page.locator("#slot-0-6").click()
    expect(page.locator("#stop h3")).to_have_text("Van 1, Tue 00:00-04:00")
    press(page, "Only 02:00-03:00")
    page.locator("#stop-site").select_option("Birch")
    expect(page.locator("#price")).to_contain_text("cannot serve at Alder")
    expect(page.locator(".blamed")).to_have_count(3)  # The drive there, and the one back.
    page.get_by_label("Until").select_option("04:00")
    page.get_by_label("From").select_option("00:00")
    expect_cost(page, 100 + 4 * 200)


def test_a_round_prints_its_dates_and_its_lunch_break(tab, server):
    calendar = (
        '"2w"\nwindow = "2w"\nperiod = "1h"\ndays = "Tue"\nhours = "11:00-12:00, 13:00-15:00"'
    )
    server.fill(NAMED.replace('"1w"\nperiod = "1d"', calendar))
    server.edit([None] * 3 + ["a"] * 3)
    page = tab("share")
    choose_days(page, "2027-01-04", "2027-02-14")
    notice = paper(page, "A notice for each stop")
    expect(notice.locator(".lead")).to_have_text(
        "Every other Tuesday, 11:00 to 12:00 and 13:00 to 15:00"
    )
    expect(notice.locator("li")).to_have_text(
        [f"Tuesday {day} 2027" for day in ("12 January", "26 January", "9 February")]
    )


def test_comparing_plans_and_one_more_unit(tab, server):
    server.fill(NAMED)
    server.edit(BEST)
    page = tab("plan")
    press(page, "Save as…")
    page.get_by_label("Name").fill("Spring")
    page.keyboard.press("Enter")
    expect(page.locator("#notice")).to_contain_text("Saved as Spring")
    go(page, "compare")
    days = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
    choose_files(page, ours="unit,period,site\n" + "".join(f"1,{day},Alder\n" for day in days))
    spring = page.locator("#plans tbody tr", has_text="Spring").locator("td")
    expect(spring).to_have_text(["5,200", "none", "100.0%", "+1,560", "1", "Open×"])
    expect(page.locator("#plans figure tbody tr")).to_have_text(
        ["BirchFri to Sun", "AlderFri to Sun"]
    )
    press(page, "Find out")
    expect(page.locator("#one-more")).to_contain_text("costs 5,200 more a year")
    press(page, "Open today")
    expect_cost(page, 700)


def test_a_search_survives_its_tab_and_can_be_stopped(tab, server):
    page = tab("")
    press(page, "Open the lehigh example")
    expect(page.locator(".map")).to_contain_text("Allentown")
    server.change({"model.name": "wasserstein", "model.radius": 300, "costs.per_km": 1})
    server.call("search", {"seconds": 600})
    page.close()
    page = tab("plan")
    expect(page.locator("#progress canvas")).to_be_visible()
    expect(page.locator("#timetable")).to_contain_text("Allentown")
    press(page, "Stop and keep the best")
    expect(page.locator(".search")).to_contain_text("was stopped")
    expect_cost(page, server.call("status")["job"]["history"][-1]["objective"])
    page.set_viewport_size({"width": 360, "height": 700})
    for step in ("data", "settings", "plan", "compare", "share"):
        go(page, step)
        expect(page.locator(f"#to-{step}")).to_have_attribute("aria-current", "step")
        assert page.evaluate("document.documentElement.scrollWidth") == 360, step


def test_names_stay_text_and_no_other_script_runs(tab, server):
    markup = "<img src=x onerror=window.ran=1></script>"
    server.fill(NAMED, PLACES.replace("Alder", markup))
    server.edit(BEST)
    page = tab("data")
    for step in ("data", "settings", "plan"):
        go(page, step)
        if step == "settings":
            expect(page.get_by_label("Site", exact=True)).to_contain_text(markup)
        else:
            expect(page.locator(".map")).to_contain_text(markup[:20])
    expect(page.locator("#timetable td").first).to_have_text(markup)
    go(page, "share")
    notice = paper(page, "A notice for each stop")
    expect(notice.locator("h1").first).to_have_text(markup)
    assert notice.locator("img").count() == 0
    assert (page.locator("img").count(), tab.faults) == (0, [])
    page.evaluate("""document.body.append(
        Object.assign(document.createElement('script'), {text: 'window.ran = 1'}))""")
    assert page.evaluate("window.ran") is None
    assert "Content Security Policy" in tab.faults.pop()


def test_the_browser_is_refused_without_the_key_or_under_another_name(browser, server):
    page = browser.new_page()
    assert page.goto(server.address.split("?")[0]).status == 403
    assert page.goto(server.address.replace("127.0.0.1", "localhost")).status == 403
    elsewhere = server.folder.parent / "elsewhere.html"
    elsewhere.write_text("<p>A page that is not the workspace's own.")
    page.goto(elsewhere.as_uri())
    example = server.address.replace("/?", "/api/example?")
    send = """to => fetch(to, {method: 'POST', mode: 'no-cors', body: '{"name": "lehigh"}'})"""
    page.evaluate(f"to => ({send})(to).catch(() => {{}})", example)
    assert list(server.folder.iterdir()) == []
    page.goto(server.address)
    page.evaluate(send, example)
    assert (server.folder / "problem.toml").exists()
    page.close()


def test_uploads_ask_and_refuse(tab, server):
    server.fill()
    page = tab("data")
    other = PLACES.replace("Alder", "Aspen")
    choose_files(page, places=other)
    press(page, "Cancel")
    expect(page.locator("#notice")).to_be_empty()
    assert server.text("places.csv") == PLACES
    choose_files(page, places=other)
    press(page, "Replace")
    expect(page.locator(".map")).to_contain_text("Aspen")
    large = server.folder.parent / "large.csv"
    with large.open("wb") as file:
        file.truncate(server.call("project")["most_upload_bytes"] + 1)
    page.locator("input[type=file]").set_input_files(large)
    expect(page.locator("#notice")).to_contain_text("is over 200 MB")
    choose_files(page, log="place,time\nnowhere,never\n")
    press(page, "Replace")
    expect(page.locator("#view")).to_contain_text("The project cannot be read yet")


def test_a_budget_from_the_first_question_to_a_point_of_the_frontier(tab, server):
    page = tab("data")
    expect(page.get_by_label("the most that we can do")).to_be_checked()
    choose_files(page, places=PLACES, log=LOG)
    press(page, "Next: costs and rules")
    expect(page.get_by_label("turning one person away")).to_have_value("")
    figures = {"Money for a year": "25000", "Currency": "£", "Or its cost for a year": "20000"}
    for label, text in (figures | {"Visits that a van": "5", "Cost of driving": ""}).items():
        page.get_by_label(label).fill(text)
    press(page, "Next: plan")
    press(page, "Make a plan")
    expect(page.locator("#price")).to_contain_text("plan within this budget serves more")
    expect(page.locator("#price [data-figure=cash]")).to_have_text("£20,000")

    go(page, "compare")
    page.get_by_label("In steps of").fill("20000")
    press(page, "Draw the curve")
    expect(page.locator("#frontier")).to_contain_text("The next £20,000 a year, to £45,000, serves")
    expect(page.locator("#frontier canvas")).to_be_visible()
    expect(
        page.locator("#frontier tbody tr", has_text="£45,000").locator("td").nth(4)
    ).to_have_text("2")
    press(page, "Open the plan for £45,000")
    press(page, "Raise it")
    expect(page.locator("#price [data-figure=cash]")).to_have_text("£40,000")
    assert tomllib.loads(server.text("problem.toml"))["money"]["budget"] == 45000


def test_changes_on_disk_and_in_another_tab_are_noticed(tab, server):
    server.fill(NAMED)
    server.edit(BEST)
    first, second = tab("settings"), tab("plan")
    expect_cost(second, 100)
    first.get_by_label("turning one").fill("30")
    server.fill(NAMED.replace("= 100", "= 150"))
    expect_cost(second, 150)
    press(first, "Save")
    expect(first.locator("#notice")).to_contain_text("was changed on disk")
    expect(first.get_by_label("and its crew")).to_have_value("150")
    press(first, "Save")
    expect(first.locator("#notice")).to_contain_text("Saved")
    assert server.text("problem.toml") == NAMED.replace("= 100", "= 150").replace("= 20", "= 30")
    go(first, "plan")
    first.locator("#timetable td").first.press("Delete")
    expect_cost(second, 150 + 300)
    expect(second.locator("#notice")).to_contain_text("in another tab")


STOPS = """Van,Village,Stop,Day,Week,Arrive,Depart,lat,lon
Red,Ash,Church,Tuesday,1,10:00,10:30,52,-1
Red,Far,Inn,Tuesday,1,10:30,11:00,52.3,-1
Blue,Oak,Green,Thursday,2,10:00,11:00,52.1,-1.1
"""


def test_a_timetable_alone_is_priced_beside_a_smaller_fleet(tab, server):
    page = tab("data")
    choose_files(page, stops=STOPS)
    expect(page.get_by_text("How many people do you expect?")).to_be_visible()
    expect(page.locator("#audits")).to_contain_text(re.compile(r"as timetable.*Used3120"))
    server.change({"fleet.units": 1})
    page = tab("plan")
    server.run_job("search", seconds=1)
    go(page, "compare")
    today = page.locator("#plans tbody tr", has_text="Today’s timetable (stops.csv)")
    expect(today.locator("td").nth(4)).to_have_text("2")
    expect(page.locator("#plans")).to_contain_text("too little time for the drive")
    expect(page.locator("#plans")).not_to_contain_text("cannot run")

    go(page, "share")
    choose_days(page, "2027-01-06", "2027-01-31")
    notices = paper(page, "A notice for each stop").locator("body").text_content()
    days = re.findall(r"(Tue|Thu)\w+ (\d+) Jan", notices)
    assert days
    assert all(int(date) % 7 == {"Tue": 5, "Thu": 0}[day] for day, date in days)


def test_saying_that_there_is_no_log(tab):
    page = tab("data")
    choose_files(page, towns=PLACES, visits="place,date,count\n")
    press(page, "I have no log")
    expect(page.get_by_text("there is no log, so demand is estimated")).to_be_visible()


def hold(page, route):
    """Keeps the next call from reaching the server. What it returns waits for that call."""
    held = []
    page.route(f"**/api/{route}*", lambda call: held.append(call), times=1)

    def call():
        while not held:
            page.wait_for_timeout(20)
        return held[0]

    return call


def test_saving_waits_for_a_file_of_holidays_and_keeps_those_typed(tab, server):
    server.fill(NAMED)
    page = tab("share")
    page.get_by_label("Holidays", exact=True).fill("2027-01-01")
    upload = hold(page, "upload")
    choose_files(page, closed="Date\n2027-02-08\n")
    press(page, "Save")
    upload().continue_()
    expect(page.locator("#notice")).to_contain_text("Saved")
    calendar = tomllib.loads(server.text("problem.toml"))["calendar"]
    assert calendar["holidays"] == ["2027-01-01", "closed.csv"]


def test_what_is_typed_during_a_save_is_kept(tab, server):
    server.fill(NAMED)
    page = tab("share")
    page.get_by_label("Name of the service").fill("Books")
    saving = hold(page, "settings")
    press(page, "Save")
    call = saving()
    page.get_by_label("Whom to ring").fill("01632 960000")
    call.continue_()
    expect(page.locator("#notice")).to_contain_text("Saved")
    expect(page.locator(".savebar")).to_contain_text("1 change not saved")
    press(page, "Save")
    expect(page.locator(".savebar")).to_be_hidden()
    service = tomllib.loads(server.text("problem.toml"))["service"]
    assert service == {"name": "Books", "contact": "01632 960000"}
