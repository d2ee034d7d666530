"""Working the workspace's page."""

from contextlib import contextmanager

from playwright.sync_api import expect

expect.set_options(timeout=30_000)


@contextmanager
def guarded_context(browser, home):
    """A script's error, or a request to anywhere but `home`, fails the test."""
    context = browser.new_context(viewport={"width": 1300, "height": 900})
    faults = []
    own = (home, "data:", "blob:")
    context.on("weberror", lambda error: faults.append(error.error.stack))
    context.on("console", lambda line: "Policy" in line.text and faults.append(line.text))
    context.on("request", lambda call: call.url.startswith(own) or faults.append(call.url))
    yield context, faults
    context.close()
    assert faults == []


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def go(page, step):
    page.locator(f"#to-{step}").click()


def download(page, name):
    with page.expect_download() as coming:
        press(page, name)
    return coming.value.path()
