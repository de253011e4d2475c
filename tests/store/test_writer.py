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
