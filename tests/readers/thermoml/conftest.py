import pytest

from antoine_db.readers.thermoml.document import read_thermoml
from tests.readers.thermoml.samples import (
    block,
    compound,
    report,
)


@pytest.fixture
def read(tmp_path):
    def write_and_read(content):
        path = tmp_path / "paper.xml"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_thermoml(path)

    return write_and_read


@pytest.fixture
def read_block(read):
    return lambda *parts: read(report(compound(), block(*parts)))
