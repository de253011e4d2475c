import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.conftest import skip_unless_required


@pytest.fixture(scope="package")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        skip_unless_required("chromium", "no chromium is on the PATH")
    with sync_playwright() as playwright:
        # Chromium's sandbox does not start as root, as in a container.
        as_root = hasattr(os, "geteuid") and os.geteuid() == 0
        arguments = ["--disable-background-networking"]
        if as_root:
            arguments.append("--no-sandbox")
        yield playwright.chromium.launch(executable_path=path, args=arguments)


@pytest.fixture
def visit(browser):
    """Opens a file. The test then fails if the page asks for anything else, or reports an error."""
    contexts, problems = [], []

    def open_page(path, fragment="", **options):
        def note_request(request):
            if not request.url.startswith(path.as_uri()):
                problems.append(request.url)

        contexts.append(browser.new_context(offline=True, **options))
        page = contexts[-1].new_page()
        page.on("request", note_request)
        page.on("pageerror", lambda error: problems.append(error))
        page.on("console", lambda message: problems.append(message.text))
        page.goto(path.as_uri() + fragment)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert problems == []
