"""Writing the one record that is a command's whole result."""

from wofp.render.console import write_data
from wofp.render.serial import to_json, to_yaml


def write_record(record: object, form: str) -> None:
    """As `json` or `yaml`."""
    write_data(to_json(record) if form == "json" else to_yaml(record))
