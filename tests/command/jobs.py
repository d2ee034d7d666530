"""Three managers' jobs, as they are done in the workspace from an empty folder."""

import zipfile

from pages import download, expect, go, press


def add_files(page, button, *paths):
    with page.expect_file_chooser() as asked:
        press(page, button)
    asked.value.set_files(paths)


def fill(page, figures):
    for label, text in figures.items():
        page.get_by_label(label, exact=label in ("Holidays", "Currency")).fill(text)


def search(page, button):
    page.locator("#seconds").select_option("10 seconds")
    press(page, button)
    expect(page.get_by_text("The last search")).to_be_visible(timeout=120_000)
    expect(page.locator("#price[aria-busy=false] [data-figure=cash]")).to_be_visible()


def save(page):
    press(page, "Save")
    expect(page.locator("#notice")).to_contain_text("Saved")
    expect(page.locator(".savebar")).to_be_hidden()


def choose_days(page, first, last):
    fill(page, {"The plan starts on": first, "Its last day is": last})


def paper(page, title):
    """Opens it, and gives its frame."""
    page.locator("#sharing").get_by_role("button", name=title, exact=True).click()
    frame = page.frame_locator(f'iframe[title="{title}"]')
    expect(frame.locator("h1").first).to_be_visible()
    return frame


def publish(page):
    press(page, "Publish this timetable")
    press(page, "Publish it")
    expect(page.locator("#notice")).to_contain_text("Published")


def saved_project(page, folder):
    zipfile.ZipFile(download(page, "Save project")).extractall(folder)
    return folder


def cut_a_van(page, stops, log):
    add_files(page, "Choose files", stops, log)
    press(page, "Next: costs and rules")
    fill(
        page, {"Currency": "£", "Exactly this many vans": "2", "Or its cost for a year": "£55,000"}
    )
    page.get_by_label("4 weeks", exact=True).check()
    page.get_by_label("Go on serving").select_option("Every village of today")
    page.get_by_label("now my own").check()
    press(page, "Next: plan")
    search(page, "Make a plan")
    go(page, "share")
    fill(
        page,
        {
            "Name of the service": "Mobile library",
            "Whom to ring": "01632 960000",
            "Holidays": "2027-03-26, 2027-03-29",
        },
    )
    save(page)
    fill(page, {"The plan starts on": "2027-02-03"})
    expect(page.get_by_label("Its last day is")).to_have_value("2028-02-02")
    choose_days(page, "2027-02-03", "2027-12-31")


def start_a_clinic(page, towns, extract, holidays, depot, settle=lambda page: None):
    add_files(page, "Choose files", towns, extract)
    settle(page)
    page.get_by_label("How great the need is").select_option("Low income %")
    page.get_by_label("Whether a building already serves").select_option("Health centre")
    fill(page, {"Visits that such a building": "20", "Visits for each resident": "0.004"})
    press(page, "Next: costs and rules")
    fill(
        page,
        {
            "Money for a year": "180,000",
            "Currency": "€",
            "Most vans": "2",
            "Or its cost for a year": "40000",
            "Visits that a van": "40",
            "Cost of each day that a van": "300",
            "Cost of driving one km": "0.5",
            "Working days": "Mon-Fri",
            "Working hours": "09:00-15:00",
        },
    )
    page.get_by_label("second Tuesday").check()
    page.locator("#rules\\.depot\\.site").select_option(depot)
    page.locator("#rules\\.depot\\.every").fill("1")
    page.get_by_label("now my own").check()
    press(page, "Next: plan")
    search(page, "Make a plan")
    go(page, "compare")
    page.get_by_label("In steps of").fill("20000")
    press(page, "Draw the curve")
    page.get_by_label("Keep the plan for €200,000").click(timeout=120_000)
    expect(page.locator("#plans")).to_contain_text("With €200,000 a year")
    go(page, "share")
    fill(page, {"Name of the service": "Clinic van", "Whom to ring": "2100 0000"})
    add_files(page, "Add a file", holidays)
    save(page)
    choose_days(page, "2027-01-01", "2027-03-31")


def review_the_quarter(page, log):
    go(page, "review")
    add_files(page, "Add the new log", log)
    frame = page.frame_locator('iframe[title="Review"]')
    expect(frame.locator("h1")).to_be_visible()
    return frame


def plan_the_next_quarter(page):
    press(page, "Plan what comes next")
    page.get_by_label("Most stops to move").fill("2")
    press(page, "Go on")
    expect(page.get_by_text("The last search")).to_have_count(0)
    search(page, "Plan afresh")
    go(page, "share")
    page.get_by_label("Add to vans off the road").click()
    page.get_by_label("Van", exact=True).select_option(index=1)
    fill(page, {"First day off": "2027-05-03", "Last day off": "2027-05-16"})
    save(page)
