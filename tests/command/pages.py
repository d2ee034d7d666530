"""Working the workspace's page."""

from playwright.sync_api import expect

expect.set_options(timeout=30_000)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def go(page, step):
    page.locator(f"#to-{step}").click()


def download(page, name):
    with page.expect_download() as coming:
        press(page, name)
    return coming.value.path()
