import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def data():
    """The folder of public test data, which is not part of the project."""
    default = Path(__file__).resolve().parents[3] / "shared" / "data"
    folder = Path(os.environ.get("WOFP_DATA") or default)
    if not folder.is_dir():
        pytest.skip(f"no test data in {folder}; set WOFP_DATA to their folder")
    return folder
