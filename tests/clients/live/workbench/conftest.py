import pytest

from tests.clients.live.workbench.user import User, chromium


@pytest.fixture(scope="session")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture
def user(browser, server):
    """No script may fail, break the content policy or call another host."""
    context = browser.new_context(viewport={"width": 1280, "height": 800})
    page, faults = context.new_page(), []
    page.on("pageerror", faults.append)
    page.on("console", lambda line: "Content Security" in line.text and faults.append(line.text))
    page.on("request", lambda sent: "//127.0.0.1:" in sent.url or faults.append(sent.url))
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(server.url)
    yield User(page)
    context.close()
    assert faults == []
