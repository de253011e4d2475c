"""The README's and the docs' examples are run, page by page, and must print what they show."""

import doctest
import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

import antoine_db
from antoine_db.cli.main import main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(console|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)
REFERENCE = runpy.run_path(str(ROOT / "docs" / "make_commands.py"))


def run_console(block):
    for example in re.split(r"^\$ ", block.replace("\\\n", " "), flags=re.MULTILINE)[1:]:
        line, *shown = example.splitlines()
        program, *words = shlex.split(line, comments=True)
        if program == "cat" and not Path(words[0]).exists():
            # This is how a page gives the reader a file.
            Path(words[0]).write_text("\n".join(shown) + "\n", encoding="utf-8")
            continue
        if program == "cat":
            output = Path(words[0]).read_text(encoding="utf-8")
        else:
            assert program == "antoine-db", line
            result = CliRunner().invoke(main, words, catch_exceptions=False)
            refused = any(expected.startswith("Error:") for expected in shown)
            assert result.exit_code in ((1, 2) if refused else (0, 3) if "--strict" in words else (0,)), result.output
            output = result.output
        for expected in shown:
            pattern = ".*".join(map(re.escape, re.split(r" ?\.\.\. ?", " ".join(expected.split()))))
            assert re.search(pattern, " ".join(output.split())), f"$ {line}\ndoes not print\n{expected}\nbut\n{output}"


def run_python(block, names, page):
    if ">>>" not in block:
        exec(compile(block, page.name, "exec"), names)
        return
    test = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    assert runner.run(test, clear_globs=False).failed == 0
    names.update(test.globs)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if BLOCK.search(page.read_text("utf-8"))], ids=lambda p: p.name
)
def test_examples_print_what_they_show(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "seeds", tmp_path / "seeds")
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("ANTOINE_DB", raising=False)
    names = {}
    for language, block in BLOCK.findall(page.read_text("utf-8")):
        run_console(block) if language == "console" else run_python(block, names, page)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere_and_the_readme_lists_the_page(page):
    prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text("utf-8"), flags=re.DOTALL)
    links = re.findall(r"\]\((?!https?:|#)([^)#]+)", prose)
    assert [link for link in links if not (page.parent / link).exists()] == []
    assert page == PAGES[0] or f"(docs/{page.name})" in PAGES[0].read_text("utf-8")


def test_the_command_reference_is_current():
    # Versions of click differ in spacing and brackets, so the words are compared.
    def words(text):
        return re.findall(r"[\w-]+", text)

    assert words((ROOT / "docs" / "commands.md").read_text("utf-8")) == words(REFERENCE["page"]()), "run `make docs`"


@pytest.mark.parametrize("context", list(REFERENCE["contexts"]()), ids=lambda context: context.command_path)
def test_each_command_has_a_line_to_paste_and_a_library_call(context):
    assert re.search(
        rf"^\s+antoine-db .*{' '.join(context.command_path.split()[1:])}", context.command.help, re.MULTILINE
    )
    if context.command.name == "serve":
        assert "Server" in antoine_db.__all__
    elif not hasattr(context.command, "commands"):
        assert hasattr(antoine_db.Databank, "_".join(context.command_path.split()[1:]))


def test_every_public_name_is_in_the_python_page():
    text = (ROOT / "docs" / "python.md").read_text("utf-8")
    methods = [name for name in dir(antoine_db.Databank) if not name.startswith("_")]
    assert [name for name in [*antoine_db.__all__, *methods] if not re.search(rf"[`.]{name}\b", text)] == []
