import pytest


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
