import pytest

from antoine_db.store import models
from antoine_db.store.view import View


def test_an_edit_is_logged_and_the_past_keeps_the_old_value(starter):
    with starter._access.writing("test", None) as writer:
        writer.set_column(models.ParameterSet.priority, [1], 77)
        [edit] = writer.view.edits(models.ParameterSet, writer.change_id)
        past = View(writer.connection, writer.change_id - 1)
        assert (edit.row_id, edit.column_name, edit.old_value, edit.new_value) == (1, "priority", "10", "77")
        assert (past.row(models.ParameterSet, 1).priority, writer.view.row(models.ParameterSet, 1).priority) == (10, 77)


def test_a_misspelt_column_is_not_dropped_in_silence(bank):
    with pytest.raises(KeyError, match="no column boiling_K"), bank._access.writing("test", None) as writer:
        writer.add(models.Substance, [{"name": "K-12", "boiling_K": 350.0}])
    assert bank.list() == []


def test_columns_are_stored_as_rows_however_many_statements_they_take(bank, write):
    """A statement to SQLite takes about 150 points, and the last one takes the rest."""
    rows = [(300.0 + index / 8, 1000.0 + 10 * index, 5.0 if index % 3 else None) for index in range(400)]
    text = "T/K,P/Pa,u(P)/Pa\n" + "".join(f"{T},{P},{u or ''}\n" for T, P, u in rows)
    bank.import_data(write("a.csv", text), substance="K-12")
    [dataset] = bank.show("K-12").datasets
    uncertainties = [u if u > 0 else None for u in dataset.u_P_Pa]
    assert list(zip(dataset.T_K, dataset.P_Pa, uncertainties, strict=True)) == rows
    assert dataset.point_ids.tolist() == list(range(1, 401))
