import pytest

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.chemicals_files import read_columns


@pytest.mark.parametrize(("file", "column"), [("Misc/absent.tsv", "Tb"), ("Misc/heos_constants.tsv", "absent")])
def test_a_changed_package_is_a_clear_error(file, column):
    with pytest.raises(AntoineDBError, match="absent") as refusal:
        list(read_columns(file, column))
    assert refusal.value.code == "broken_installation"
