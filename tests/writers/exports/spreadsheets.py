"""Two ways to work out a workbook's formulas: LibreOffice, and a small interpreter that needs no other program."""

import ast
import io
import math
import re
import shutil
import subprocess
from bisect import bisect_right
from functools import cache

import numpy as np
import openpyxl
from python_calamine import CalamineWorkbook

from tests.conftest import skip_unless_required

_TEXT_OR_REFERENCE = re.compile(r'"[^"]*"|(?:(\w+)!)?(?<![\d.])(\$?[A-K]\$?\d+(?::\$?[A-K]\$?\d+)?)')
_SPELLINGS = {"^": "**", "&": "+", "{": "[", "}": "]"}
_FUNCTIONS = {
    "ABS": abs,
    "AND": lambda *conditions: all(conditions),
    "EXACT": lambda text, texts: np.array(texts) == text,
    "EXP": math.exp,
    "FALSE": False,
    "ISNUMBER": lambda value: isinstance(value, int | float),
    "LN": math.log,
    "LOOKUP": lambda value, starts, results=None: (results or starts)[bisect_right(starts, value) - 1],
    "MAX": max,
    "MIN": min,
    "OR": lambda *conditions: any(conditions),
    "ROUND": round,
    "SUM": lambda rows: sum(row[0]() for row in rows),
    "SUMPRODUCT": lambda products: float(products.sum()),
    "TRIM": str.strip,
    "VLOOKUP": lambda value, rows, column, _: next(row[column - 1]() for row in rows if row[0]() == value),
}


class _LazyIf(ast.NodeTransformer):
    def visit_Call(self, node):
        self.generic_visit(node)
        return ast.IfExp(*node.args) if node.func.id == "IF" else node


def _as_python(formula, sheet):
    assert not re.search(r"[(,]-[\d.]+\^", formula), "a spreadsheet and Python differ on -2^2"
    code = _TEXT_OR_REFERENCE.sub(
        lambda match: f"at('{match[1] or sheet}','{match[2].replace('$', '')}')" if match[2] else match[0], formula
    )
    code = re.sub(r"(?<![<>])=", "==", code).translate(str.maketrans(_SPELLINGS))
    return compile(ast.fix_missing_locations(_LazyIf().visit(ast.parse(code, mode="eval"))), sheet, "eval")


def _filled_in(content, inputs):
    workbook = openpyxl.load_workbook(io.BytesIO(content))
    for row, value in enumerate(inputs, 1):
        workbook["calculator"].cell(row, 2).value = value
    return workbook


def _answers(rows):
    names = ("substance", "cas", "pressure", "set", "phase", "verdict", "error", "warnings")
    return [dict(zip(names, row, strict=True)) for row in rows[5:]]


def interpreted(content, cases, folder):
    """For each case of (temperature, its unit, the pressure unit), the calculator's rows."""
    return [_interpret(_filled_in(content, inputs)) for inputs in cases]


def _interpret(workbook):
    @cache
    def at(sheet, address):
        found = workbook[sheet][address]
        if ":" in address:
            return [[lambda cell=cell: at(sheet, cell.coordinate) for cell in row] for row in found]
        if found.data_type != "f":
            return found.value
        return eval(_as_python(found.value[1:], sheet), _FUNCTIONS | {"at": at})

    return _answers([[at("calculator", cell.coordinate) for cell in row] for row in workbook["calculator"].rows])


def in_libreoffice(content, cases, folder):
    """As `interpreted`. The workbooks that LibreOffice saved are left in `folder`, as saved/0.xlsx and so on."""
    if shutil.which("soffice") is None:
        skip_unless_required("libreoffice", "soffice is not on the path")
    names = [f"{number}.xlsx" for number in range(len(cases))]
    for name, inputs in zip(names, cases, strict=True):
        _filled_in(content, inputs).save(folder / name)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", *names]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    workbooks = [CalamineWorkbook.from_path(folder / "saved" / name) for name in names]
    return [_answers(workbook.get_sheet_by_name("calculator").to_python()) for workbook in workbooks]


def value_of(formula, number):
    """What a formula gives when the one cell that it reads holds this number. #N/A is NaN."""
    return eval(_as_python(formula[1:], "sheet"), _FUNCTIONS | {"at": lambda *_: number, "NA": lambda: math.nan})
