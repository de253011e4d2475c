import pytest

from antoine_db import AntoineDBError, Databank
from tests.writers.exports.samples import a_set, codes, entry, export

PINENE = entry(a_set(1, source="Landolt–Börnstein"), name="α-pinene")


def test_only_excel_gets_a_byte_order_mark_and_the_others_are_told():
    plain, marked = export("csv", PINENE), export("csv", PINENE, excel=True)
    assert plain.content.startswith(b"substance,")
    assert marked.content == b"\xef\xbb\xbf" + plain.content
    assert (codes(plain), codes(marked)) == (["garbled_in_excel"], [])
    assert "'α-pinene'. For Excel, add --excel" in plain.warnings[0]


def test_ascii_needs_no_warning():
    assert codes(export("csv", entry(a_set(1)))) == []


def test_import_reads_the_marked_file(tmp_path):
    (tmp_path / "sets.csv").write_bytes(export("csv", PINENE, excel=True).content)
    with Databank.init(tmp_path / "a.db") as bank:
        bank.import_constants(tmp_path / "sets.csv")
        assert bank.show("α-pinene").sets[0].source == "Landolt–Börnstein"
        with pytest.raises(AntoineDBError, match="--excel does not apply to json"):
            bank.export(format="json", excel=True)
