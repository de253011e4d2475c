"""Whatever is given for any argument of any public call, it works or raises an AntoineDBError."""

import inspect
import shutil
import warnings
from pathlib import Path

import numpy as np
import pytest

import antoine_db
from antoine_db import AntoineDBError, Databank
from tests.equations import TOLUENE_ANTOINE as TOLUENE
from tests.equations import TOLUENE_WAGNER
from tests.released.inputs import write_inputs

WRONG = [object(), 2.5, None, [{}], np.array([[1, 2]])]
T = [300.0, 320.0, 340.0, 360.0, 380.0]
P = TOLUENE.pressure(T)
BENZENE = antoine_db.Antoine(3.98523, 1184.24, -55.578, "log10,bar,K")
WHY = {"why": "a test"}
TABLE = {"sheet": None, "encoding": None, "decimal": None, "skip_bad_rows": False}
DATA = {**TABLE, "t_unit": None, "p_unit": None, "t_column": None, "p_column": None, "phase": None}
FACTS = {"cas": None, "formula": "C9H9", "inchi": None, "melting_K": None, "critical_Pa": None}

#: For each call, arguments with which it works. They name the options that its signature does not show.
METHODS = {
    "init": (["new.db"], {}),
    "curve": (["benzene"], {}),
    "query_table": (["benzene", "330K"], {}),
    "query": (["benzene", "330K"], {}),
    "list": ([], {}),
    "show": (["benzene"], {}),
    "import_data": (["narrow.csv"], {"substance": "new", "source": None, "calculated": False, **DATA}),
    "import_constants": (["constants.csv"], {"convention": "log10,bar,K", "range_unit": None, "source": None, **TABLE}),
    "fit": (["benzene"], {}),
    "convert": (["benzene"], {}),
    "compare_starts": (["benzene"], {}),
    "compare_models": (["benzene"], {}),
    "audit": (["benzene"], {}),
    "plot": (["toluene", "a.svg"], {}),
    "picture": (["toluene"], {"format": "svg"}),
    "export": (["toluene"], {"format": "aspen"}),
    "sets_frame": (["benzene"], {}),
    "measurements_frame": (["benzene"], {}),
    "substance_add": (["new"], FACTS),
    "substance_edit": (["benzene"], {"boiling_K": 353.0, "formula": "C6H6", **WHY}),
    "substance_rename": (["benzene", "ours"], WHY),
    "substance_synonyms": (["benzene"], {"add": ["ours"], **WHY}),
    "substance_merge": (["solvent A", "benzene"], WHY),
    "dataset_list": (["benzene"], {}),
    "dataset_show": ([1], {}),
    "dataset_edit": ([1], {"source": "A book", **WHY}),
    "dataset_exclude": ([1], WHY),
    "dataset_restore": ([1], WHY),
    "set_add": (["toluene", TOLUENE_WAGNER], {}),
    "set_correct": ([1], {"A": 4.0, "constants": {}, "model": "antoine", "Tmin_K": 290, "source": "A book", **WHY}),
    "set_activate": ([1], WHY),
    "set_reject": ([1], WHY),
    "set_review": ([3], WHY),
    "set_priority": ([1, 35], WHY),
    "set_recompute": ([1], {}),
    "import_undo": ([], WHY),
    "history": ([], {}),
    "last_change": ([], {}),
    "backup": (["new.jsonl"], {}),
    "restore": (["bank.jsonl", "new.db"], {}),
    "upgrade": (["bank.db"], {}),
    "vle_fit": (["still.csv", "1atm"], {"first": "new", "hold": "toluene", "x_column": None, **TABLE}),
    "vle_diagram": (["benzene", "toluene", "1atm"], {"rows": 3}),
}
FUNCTIONS = {
    "Databank": (["bank.db"], {}),
    "Curve": (["x", []], {}),
    "Antoine": ([4.0, 1300, -50, "log10,bar,K"], {}),
    "AntoineExtended": ([9.4, 1692, -72, 699, 197, 4.9, 452, -239100], {}),
    "Dippr101": ([76.9, -6729.8], {}),
    "Plxant": ([76.9, -6729.8], {}),
    "Polynomial": ([[2, 11], 300, 400], {}),
    "Wagner": ([[-7, 1, -2, -3], 590, 4e6], {}),
    "Wagner36": ([[-7, 1, -2, -3], 590, 4e6], {}),
    "init_bank": (["new.db"], {}),
    "backup_bank": (["new.jsonl", "bank.db"], {}),
    "restore_bank": (["bank.jsonl", "new.db"], {}),
    "fit": ([T, P], {}),
    "fit_many": ([[(T, P)]], {}),
    "clapeyron": ([T, P], {}),
    "mlae": ([T, P], {}),
    "reciprocal": ([T, P], {}),
    "audit_file": (["constants.csv"], {"convention": "log10,bar,K", "substance": "solvent A", **TABLE}),
    "fit_file": (["benzene.csv"], DATA),
    "compare_starts_file": (["benzene.csv"], {}),
    "compare_models_file": (["benzene.csv"], {}),
    "plot_file": (["benzene.csv", "a.svg"], {}),
    "convert_constants": ([4.0, 1300, -50, "log10,bar,K"], {}),
    "bubble_point": ([BENZENE, TOLUENE, 0.4, 1e5], {}),
    "dew_point": ([BENZENE, TOLUENE, 0.4, 1e5], {}),
    "fit_vle": ([[0.2, 0.4, 0.6, 0.8], [0.38, 0.62, 0.79, 0.91], 1e5], {"starts": [BENZENE, TOLUENE]}),
    "fit_vle_file": (["still.csv", "1atm"], {}),
}
# Any value that is true would load the whole library.
SLOW = {"import_reference", "reference", "full"}


@pytest.fixture(scope="module")
def template(tmp_path_factory):
    folder = tmp_path_factory.mktemp("template")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        write_inputs()
        with Databank.init("bank.db") as bank:
            bank.import_constants("constants.csv", convention="log10,bar,K")
            bank.import_data("benzene.csv", substance="benzene")
            bank.backup("bank.jsonl")
    return folder


def test_every_public_call_is_tried():
    methods = {name for name in vars(Databank) if not name.startswith("_")}
    assert methods - SLOW - {"close"} == set(METHODS)
    not_calls = {"AntoineDBError", "AntoineDBWarning", "OutOfRangeError", "Equation", "Finding"}
    # A server must be closed again, so tests/web tries it.
    assert set(antoine_db.__all__) - not_calls - {"Server"} == set(FUNCTIONS)


def is_right(value, parameter, usual):
    """Such a value is not tried, since the call would only do all its work again."""
    if parameter is None:
        return value is None and usual is None
    if parameter.annotation == "bool":
        return not isinstance(value, np.ndarray)
    return value is None and parameter.default is None


def variations(function, args, kwargs):
    """Each argument in turn with each wrong value, and the others as they are."""
    signature = inspect.signature(function)
    positional = list(signature.bind_partial(*args).arguments)
    keywords = [
        name
        for name, parameter in signature.parameters.items()
        if parameter.kind not in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD) and name not in positional
    ]
    for value in WRONG:
        for index in range(len(args)):
            yield f"argument {index + 1} = {value!r}", [*args[:index], value, *args[index + 1 :]], kwargs
        for name in dict.fromkeys([*keywords, *kwargs]):
            if name not in SLOW and not is_right(value, signature.parameters.get(name), kwargs.get(name, value)):
                yield f"{name} = {value!r}", args, {**kwargs, name: value}


@pytest.mark.parametrize("call", [*(f"bank.{name}" for name in METHODS), *FUNCTIONS])
def test_a_wrong_type_gives_no_other_error(call, template, tmp_path, monkeypatch):
    name = call.removeprefix("bank.")
    args, kwargs = METHODS[name] if call.startswith("bank.") else FUNCTIONS[name]
    monkeypatch.chdir(shutil.copytree(template, tmp_path / "work"))
    monkeypatch.delenv("ANTOINE_DB", raising=False)
    failures = []
    with Databank("bank.db") as bank, warnings.catch_warnings():
        warnings.simplefilter("ignore", antoine_db.AntoineDBWarning)
        function = getattr(bank if call.startswith("bank.") else antoine_db, name)
        for description, varied_args, varied_kwargs in variations(function, args, kwargs):
            try:
                function(*varied_args, **varied_kwargs)
            except AntoineDBError:
                continue
            except Exception as error:
                failures.append(f"{description}: {error!r}")
            # What it stored or wrote would make the next call stop early.
            shutil.copyfile(template / "bank.db", "bank.db")
            for written in {"new.db", "new.jsonl", "a.svg"}:
                Path(written).unlink(missing_ok=True)
    assert not failures, "\n".join(failures)
