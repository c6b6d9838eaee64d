import pytest

from wofp.suites.reading import open_suite


@pytest.fixture
def opened(tmp_path):
    def open_(data, name="suite.tsv"):
        (tmp_path / name).write_bytes(data if isinstance(data, bytes) else data.encode())
        return open_suite(str(tmp_path / name))

    return open_
