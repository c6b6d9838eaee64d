import json

import pytest
import yaml

from tests.render.samples import AWKWARD
from wofp.render.serial import _json_pieces, to_json, to_yaml

DATA = {
    "words": [*AWKWARD, "null", "1", "1e3", "", "a: b", "ö\u2028", "~", "=", "2020-01-01"],
    "nested": [{"role": None, "features": {}, "children": []}, [1, [2.5, 1e-06]], True],
    "count": 10**30,
}


@pytest.mark.parametrize(("write", "read"), [(to_json, json.loads), (to_yaml, yaml.safe_load)])
def test_data_survives(write, read):
    assert read(write(DATA)) == DATA


def test_json_is_one_line_for_any_reader():
    assert len(to_json(DATA).splitlines()) == 1


def test_the_writer_for_deep_data_agrees_with_the_standard_one():
    assert "".join(_json_pieces(DATA)) == json.dumps(DATA, ensure_ascii=False)


def test_depth_is_no_limit():
    data = {"word": "x"}
    for _ in range(1500):
        data = {"children": [data]}
    assert to_json(data) == '{"children": [' * 1500 + '{"word": "x"}' + "]}" * 1500 + "\n"
    assert to_yaml(data).count("children:") == 1500
