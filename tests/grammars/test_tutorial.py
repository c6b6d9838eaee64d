import pytest


@pytest.mark.parametrize("step", [1, 2, 3, 4])
def test_the_tutorial_shows_the_files_that_it_runs(request, step):
    root = request.config.rootpath
    source = (root / "examples" / "tutorial" / f"step{step}.wog").read_text("utf-8")
    added = source.removeprefix(f'import "step{step - 1}.wog"\n\n')
    assert added in (root / "docs" / "guides" / "tutorial.md").read_text("utf-8")
