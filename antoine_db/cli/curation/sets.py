"""`set`."""

from __future__ import annotations

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import click

from antoine_db.cli.options import Group, json_option, model_option, open_bank, phase_option, stacked, why_option
from antoine_db.cli.outcomes import change, change_options
from antoine_db.cli.output import print_json, say, warn_all
from antoine_db.cli.sets import print_set
from antoine_db.core.wording import counted
from antoine_db.writers.json.fits import recomputed_json

if TYPE_CHECKING:
    from antoine_db.core.records.fits import Recomputed

_one_set = click.argument("set_id", type=int, metavar="ID")
_several_sets = click.argument("set_ids", type=int, nargs=-1, required=True, metavar="ID...")
_range_phase_and_source = stacked(
    click.option("--tmin", "Tmin_K", metavar="T", help="The start of its range, such as 5C."),
    click.option("--tmax", "Tmax_K", metavar="T", help="The end of its range."),
    phase_option("Its phase."),
    click.option("--source", metavar="CITATION", help="Where it comes from."),
)


@click.group("set", cls=Group)
def set_() -> None:
    """Add and correct sets by hand, and choose which of them answer.

    \b
      antoine-db set reject 1 --why "19 % from IAPWS-95"
    """


@set_.command()
@click.argument("substance")
@click.argument("constants", nargs=-1, required=True, metavar="CONSTANT...")
@model_option("Their equation. The default is antoine.")
@click.option("--convention", metavar="C", help="Such as log10,mmHg,degC. Antoine constants need it.")
@click.option("--exponents", metavar="LIST", help="Those of Wagner's terms, if they are not 1,1.5,2.5,5.")
@_range_phase_and_source
@click.option("--priority", type=int, metavar="N", help="The highest answers. The default is 30.")
@click.option("--draft", is_flag=True, help="Store as a draft, which does not answer.")
@why_option
@json_option
def add(
    substance: str,
    constants: tuple[str, ...],
    model: str | None,
    convention: str | None,
    exponents: str | None,
    as_json: bool,
    **options: Any,
) -> None:
    """Add constants for a substance that the bank has.

    \b
      antoine-db set add water 8.07131 1730.63 233.426 --convention log10,mmHg,degC --tmin 1C --tmax 100C
      antoine-db set add water -7.76451 1.45838 -2.7758 -1.23303 647.35K 221.2bar --model wagner36 --tmin 275K

    \b
    The constants go in their model's order:
      antoine            A B C
      wagner, wagner36   a b c d Tc Pc
      dippr101           C1 to C5
      plxant             C1 to C7
      antoine-extended   A B C Tc t0 n E F
      polynomial         highest power first; --tmin and --tmax scale it

    Without --convention, models other than antoine are in K and Pa.
    """
    from antoine_db.cli.curation.constants import typed_equation

    equation = typed_equation(
        model or "antoine", constants, convention, exponents, options["Tmin_K"], options["Tmax_K"]
    )
    change(lambda bank: bank.set_add(substance, equation, **_given(options)), as_json)


@set_.command()
@_one_set
@click.option("--a", "A", type=float, help="The right A.")
@click.option("--b", "B", type=float, help="The right B.")
@click.option("--c", "C", type=float, help="The right C.")
@click.option("--constant", "constants", multiple=True, metavar="NAME=VALUE", help="The right constant of any model.")
@model_option("The right model, such as wagner36 for wagner. The numbers stay.")
@click.option("--convention", metavar="C", help="The right convention. The numbers are not converted.")
@_range_phase_and_source
@change_options
def correct(set_id: int, constants: tuple[str, ...], as_json: bool, **options: Any) -> None:
    """Put a corrected set in this one's place. The new one names its parent.

    \b
      antoine-db set correct 8 --tmin 253K --tmax 374K --why "The range from the handbook"

    If no number changes, the new set keeps this one's status, rank and fit. Otherwise it answers, even if this one
    was rejected, unless this one is a draft.
    """
    from antoine_db.cli.curation.constants import typed_changes

    options["constants"] = typed_changes(constants) or None
    change(lambda bank: bank.set_correct(set_id, **_given(options)), as_json)


@set_.command()
@_several_sets
@change_options
def activate(set_ids: tuple[int, ...], why: str, as_json: bool) -> None:
    """Let sets answer. Their parents and children, and other fits of the same selection, are superseded.

    \b
      antoine-db set activate 1 --why "Needed above 373 K"
    """
    change(lambda bank: bank.set_activate(*set_ids, why=why), as_json)


@set_.command()
@_several_sets
@change_options
def reject(set_ids: tuple[int, ...], why: str, as_json: bool) -> None:
    """Stop sets from answering. They stay in the bank.

    \b
      antoine-db set reject 1 --why "19 % from IAPWS-95"
    """
    change(lambda bank: bank.set_reject(*set_ids, why=why), as_json)


@set_.command()
@_several_sets
@click.option("--code", metavar="CODE", help="Only the finding with this code.")
@change_options
def review(set_ids: tuple[int, ...], code: str | None, why: str, as_json: bool) -> None:
    """Mark the audit's findings on sets as reviewed. They come back only if the evidence changes.

    \b
      antoine-db set review 1 --why "Known; used only for a first estimate"

    The verdict stays, and answers from the set go on warning.
    """
    change(lambda bank: bank.set_review(*set_ids, code=code, why=why), as_json)


@set_.command()
@_one_set
@click.argument("priority", type=int)
@change_options
def priority(set_id: int, priority: int, why: str, as_json: bool) -> None:
    """Change a set's priority. The highest answers, and `show` lists them.

    \b
      antoine-db set priority 7 35 --why "One equation for the whole column"
    """
    change(lambda bank: bank.set_priority(set_id, priority, why=why), as_json)


@set_.command()
@_one_set
@json_option
def recompute(set_id: int, as_json: bool) -> None:
    """Fit a set's recorded points again with its recorded settings, and compare. Nothing is stored.

    \b
      antoine-db set recompute 11
    """
    with open_bank() as bank:
        result = bank.set_recompute(set_id)
    if as_json:
        print_json(recomputed_json(result))
    else:
        _print_recomputed(result)
    warn_all(result.warnings)


def _print_recomputed(result: Recomputed) -> None:
    # A setting that is off is left out, but a number is shown even if it is zero.
    settings = asdict(result.settings)
    in_force = [f"{name} {value}" for name, value in settings.items() if value or isinstance(value, float)]
    print_set(result.stored)
    say(f"Again from its {counted(len(result.point_ids), 'point')}, with {', '.join(in_force)}:")
    say(f"  {result.recomputed.equation.formula(result.recomputed.Tmin_K)}")
    say(f"The pressures differ by {result.difference:.2g} relative, at most.")


def _given(options: dict[str, Any]) -> dict[str, Any]:
    """Without the options that were left out."""
    return {key: value for key, value in options.items() if value is not None}
