import pytest

from tests.samples import points_csv


@pytest.fixture
def add(bank, write):
    """Imports a table of points. By default they lie exactly on the curve of `tests.samples`."""

    def import_points(text=None, substance="K-12", **options):
        return bank.import_data(write("run.csv", text or points_csv()), substance=substance, **options)

    return import_points
