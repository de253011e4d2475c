import stat

import pytest

from antoine_db import AntoineDBError
from antoine_db.core.inputs.files import whole_file


def mode_of(path):
    return stat.S_IMODE(path.stat().st_mode)


@pytest.mark.parametrize("mode", [0o600, 0o640, 0o664, 0o400])
def test_a_file_that_is_written_over_keeps_its_permissions(write, mode):
    path = write("sets.csv", "old")
    path.chmod(mode)
    with whole_file(path, overwrite=True) as temporary:
        temporary.write_text("new")
        assert mode_of(temporary) == 0o600
    assert (path.read_text(), mode_of(path)) == ("new", mode)


def test_a_new_file_gets_the_usual_permissions(write, tmp_path):
    with whole_file(tmp_path / "new.csv", overwrite=False) as temporary:
        temporary.write_text("new")
    assert mode_of(tmp_path / "new.csv") == mode_of(write("usual.csv", ""))


def test_a_failed_write_leaves_the_old_file_and_nothing_else(write, tmp_path):
    path = write("sets.csv", "old")
    with pytest.raises(AntoineDBError) as refusal, whole_file(path, overwrite=True):
        raise OSError(28, "No space left on device")
    assert refusal.value.code == "cannot_write"
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])
