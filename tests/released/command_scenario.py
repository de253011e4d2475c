"""Runs every command on a small bank, and describes its JSON, its tables and its exit status."""

import csv
import json
import shlex
from pathlib import Path

import click
import openpyxl
from click.testing import CliRunner

from antoine_db.cli.main import main
from tests.released.describing import describe_columns, describe_value
from tests.released.inputs import DATASETS


class Terminal:
    def __init__(self, facts):
        self.facts = facts

    def invoke(self, line, **variables):
        variables = {"ANTOINE_DB": "commands.db", **variables}
        return CliRunner().invoke(main, shlex.split(line), env=variables, catch_exceptions=False)

    def run(self, line, **variables):
        result = self.invoke(line, **variables)
        assert result.exit_code == 0, f"{line}\n{result.output}"
        return result.stdout

    def json(self, line, mode=None):
        """Describes the command's JSON. Each `mode` is held apart, so that one cannot hide a loss in another."""
        value = json.loads(self.run(f"{line} --json"))
        name = command_name(line) if mode is None else f"{command_name(line)} ({mode})"
        describe_value(self.facts, f"json {name} $", value)
        return value


def command_name(line):
    words = line.split()
    is_group = isinstance(main.get_command(click.Context(main), words[0]), click.Group)
    return " ".join(words[:2]) if is_group else words[0]


def describe_commands(facts):
    terminal = Terminal(facts)
    fill(terminal)
    describe_exit_statuses(facts, terminal)
    fit_and_look_up(terminal)
    compare_and_draw(terminal)
    describe_tables(facts, terminal)
    curate(terminal)
    dispute(terminal)
    back_up(terminal)
    describe_environment(facts, terminal)


def fill(terminal):
    terminal.json("init")
    terminal.json("init --starter --db starter.db", "starter")
    terminal.json("import constants constants.csv --convention log10,bar,K --why test")
    for file, substance in DATASETS:
        terminal.json(f"import data {file} --substance '{substance}' --source 'Lab book, {file}'")
    terminal.json("import data ice.csv --substance water --phase solid")
    terminal.json("import data narrow.csv --substance 'solvent D' --dry-run", "dry run")
    terminal.json("import reference --dry-run")


def dispute(terminal):
    """Two sets that disagree, with nothing to say which is right, so that every answer has a warning."""
    terminal.run("substance add 'solvent G'")
    for A in (4.05, 4.11):
        terminal.run(f"set add 'solvent G' {A} 1327.62 -55.525 --convention log10,bar,K --tmin 290K --tmax 400K")
    terminal.json("query 'solvent G' 0.5atm", "by P")
    terminal.json("query 'solvent G' --from 300K --to 320K --step 10", "table")
    terminal.json("query 'solvent G' --file values.txt", "file")
    terminal.json("export 'solvent G' --format aspen --output disputed.inp")


def describe_exit_statuses(facts, terminal):
    cases = {
        "audit, with a wrong set": "audit toluene",
        "audit --strict, with a wrong set": "audit toluene --strict",
        "audit --strict, with no wrong set": "audit 'solvent A' --strict",
        "a refusal": "query benzene 900K",
        "a refusal, with --json": "query benzene 900K --json",
        "a usage error": "query",
    }
    for case, line in cases.items():
        facts.add(f"exit status of {case}", str(terminal.invoke(line).exit_code))


def fit_and_look_up(terminal):
    terminal.json("audit")
    terminal.json("fit --all --dry-run", "all")
    terminal.json("fit benzene")
    [fitted] = terminal.json("fit benzene --drop-outliers")
    terminal.json("fit --dataset 2 --breaks 350K --draft", "segments")
    terminal.json("fit 'solvent B'")
    terminal.json("fit --file benzene.csv", "file")
    terminal.json("audit --apply --why test", "apply")

    terminal.json("query benzene 330K", "by T")
    terminal.json("query water 310K --phase liquid --extrapolate", "by T")
    terminal.json("query benzene 0.5atm", "by P")
    terminal.json("query benzene --from 300K --to 320K --step 10", "table")
    terminal.json("query benzene --file values.txt", "file")
    terminal.json("query benzene 330K --as-of 3", "as of")

    terminal.json(f"set recompute {fitted['id']}")
    terminal.json("dataset show 1")
    terminal.json("dataset show 7")
    terminal.json("dataset exclude 1 --point 2 --why test")
    for substance in ("benzene", "toluene", "water"):
        terminal.json(f"show {substance}")
    terminal.json("fit --stale --dry-run", "stale")
    terminal.json("dataset restore 1 --point 2 --why test")
    terminal.json("list")
    terminal.json("convert 3.55959 643.748 -198.043 --from log10,bar,K --to ln,psia,degF", "loose")
    terminal.json("convert benzene --to log10,mmHg,degC", "stored")
    terminal.json("convert --set 2 --to ln,Pa,K --store", "stored")


def compare_and_draw(terminal):
    for points, mode in (("benzene", None), ("--file benzene.csv", "file")):
        terminal.json(f"compare starts {points}", mode)
        terminal.json(f"compare models {points} --from 300K --to 360K", mode)
    terminal.json("plot benzene --output commands.svg")
    terminal.json("export benzene --format aspen --fit --output benzene.inp")
    terminal.json("export --format clapeyron --skip --output clapeyron.csv")
    terminal.json("export --format csv --measurements --output points.csv", "measurements")

    terminal.json("vle diagram benzene toluene --pressure 1atm")
    terminal.json("vle diagram benzene toluene --pressure 1atm --data azeotrope.csv --output xy.svg", "data")
    components = "--first 'solvent E' --hold toluene"
    terminal.json(f"vle fit still.csv --pressure 1atm {components} --store --output fit.svg", "held")
    terminal.json("vle fit azeotrope.csv --pressure 1atm --start 14,2800,220 --start 14,3100,220 --convention ln,kPa,C")


def describe_tables(facts, terminal):
    for table, option in (("sets", "--all-statuses"), ("measurements", "--measurements")):
        text = terminal.run(f"export --format csv {option}")
        describe_columns(facts, f"{table}.csv", csv_header(text))

        rows = json.loads(terminal.run(f"export --format json {option}"))
        describe_columns(facts, f"{table}.json", rows[0])
        describe_value(facts, f"table {table}.json $", rows)

        terminal.run(f"export --format xlsx {option} --output {table}.xlsx")
        sheet = openpyxl.load_workbook(f"{table}.xlsx").worksheets[0]
        describe_columns(facts, f"{table}.xlsx", [cell.value for cell in sheet[1]])
        facts.add(f"table {table}.xlsx", f"the first sheet is {sheet.title}")

    describe_columns(facts, "query.csv", csv_header(terminal.run("query benzene 330K --csv")))
    in_units = terminal.run("query benzene 60C --unit kPa --csv")
    describe_columns(facts, "query.csv in degC and kPa", csv_header(in_units))


def csv_header(text):
    return next(csv.reader(text.removeprefix("\ufeff").splitlines()))


def curate(terminal):
    terminal.json("substance add hexane")
    terminal.json("substance edit hexane --boiling 342K --why test")
    terminal.json("substance rename 'solvent A' 'solvent Z' --why test")
    terminal.json("substance synonyms hexane --add 'light cut' --why test")
    terminal.json("substance synonyms hexane", "listing")
    terminal.json("substance merge 'solvent C' 'solvent B' --why test")
    terminal.json("dataset edit 2 --source 'Lab book 2' --why test")

    constants = "4.00266 1171.53 -48.784 --convention log10,bar,K --tmin 286K --tmax 343K"
    [added] = terminal.json(f"set add hexane {constants} --source WebBook")["sets"]
    terminal.json(f"set correct {added['id']} --a 4.003 --why test")
    [fitted] = terminal.json("fit benzene")
    terminal.json(f"set priority {fitted['id']} 35 --why test")
    terminal.json(f"set reject {fitted['id']} --why test")
    terminal.json(f"set activate {fitted['id']} --why test")

    terminal.run("import data narrow.csv --substance 'solvent F'")
    terminal.run("fit 'solvent F'")
    terminal.json("import undo --why test")
    terminal.json("history")


def back_up(terminal):
    terminal.json("backup commands.jsonl")
    terminal.json("restore commands.jsonl --db commands-restored.db")
    terminal.json("upgrade")


def describe_environment(facts, terminal):
    terminal.run("init", ANTOINE_DB="named.db")
    if Path("named.db").exists():
        facts.add("$ANTOINE_DB", "names the bank")
    terminal.run("init", ANTOINE_DB=None)
    if Path("antoine.db").exists():
        facts.add("$ANTOINE_DB", "defaults to antoine.db")
    terminal.run("substance add heptane", ANTOINE_DB_USER="Ada")
    if json.loads(terminal.run("history --json"))[-1]["author"] == "Ada":
        facts.add("$ANTOINE_DB_USER", "names the author")
