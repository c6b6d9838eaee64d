PYTHON ?= python3
SOURCES := pyproject.toml setup.py $(shell find wofp grammars examples -type f -not -name '*.pyc')

# .venv-dev runs the checkout as plain Python. .venv-native has it installed and compiled, and
# finds only the tests in the checkout.
DEV := .venv-dev
NATIVE := .venv-native
LOWEST := .venv-lowest
IN_NATIVE := PYTHONSAFEPATH=1 PATH="$(CURDIR)/$(NATIVE)/bin:$$PATH" $(NATIVE)/bin/python
PARALLEL := -q -n auto --dist worksteal
WOFP_DATA ?= ../shared/data
TREEBANKS := $(WOFP_DATA)/treebanks

# The tests start many processes, and each would compile wofp's source again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: test test-native test-lowest test-browser test-neovim lint docs conformance bench weights clean

test: $(DEV)/ready
	$(DEV)/bin/pytest $(PARALLEL)

# Without the C optimiser, which takes most of a build's time.
test-native: UNOPTIMISED := PYTHONSAFEPATH=1 PYTHONPATH="$(CURDIR)/build/unoptimised:$(CURDIR)" $(DEV)/bin/python
test-native: $(DEV)/ready
	rm -rf build/lib* build/unoptimised
	MYPYC_OPT_LEVEL=0 $(DEV)/bin/pip install --quiet --no-deps --target build/unoptimised .
	$(UNOPTIMISED) -c "import wofp.engine; assert wofp.engine.compiled(), 'the engine did not compile'"
	$(UNOPTIMISED) -m pytest $(PARALLEL) -o pythonpath= tests/engine tests/test_against_reference.py

# The tests, with each dependency at the lowest version that pyproject.toml allows.
test-lowest: $(DEV)/ready
	$(PYTHON) -m venv --clear $(LOWEST)
	$(DEV)/bin/python -m tests.conformance.installing > $(LOWEST)/constraints.txt
	$(LOWEST)/bin/pip install --quiet --constraint $(LOWEST)/constraints.txt --editable '.[test]'
	$(LOWEST)/bin/pytest $(PARALLEL)

# Installs Debian's Chromium if there is none, which needs root.
test-browser: $(DEV)/ready
	command -v chromium || (apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium fonts-liberation)
	$(DEV)/bin/pip install --quiet playwright
	$(DEV)/bin/pytest -q tests/browser

# Installs Debian's Neovim if there is none, which needs root.
test-neovim: $(DEV)/ready
	command -v nvim || (apt-get update -qq && apt-get install -y -qq --no-install-recommends neovim)
	PATH="$(CURDIR)/$(DEV)/bin:$$PATH" timeout 300 nvim --headless -n -i NONE -u NONE \
		-c "luafile tests/editor/neovim.lua"

lint: $(DEV)/ready
	$(DEV)/bin/ruff check .
	$(DEV)/bin/ruff format --check .
	$(DEV)/bin/mypy

docs: $(DEV)/ready
	NO_MKDOCS_2_WARNING=1 $(DEV)/bin/mkdocs build
	@echo "Open build/site/index.html"

conformance: $(NATIVE)/ready
	$(IN_NATIVE) -m pytest -o pythonpath= -rs -s tests/conformance

bench: $(NATIVE)/ready
	$(IN_NATIVE) -m tests.benchmarks $(ONLY)

# Every third sentence is left out, for tests/conformance to measure on.
weights: $(NATIVE)/ready
	$(NATIVE)/bin/wofp train -g grammars/german.wog -o grammars/german.weights \
	  $(TREEBANKS)/de_gsd-ud-dev.conllu $(TREEBANKS)/de_pud-part.conllu \
	  --prior grammars/german/priors.weights --skip-every 3 --robust \
	  --max-edges 20000 --timeout 0 --jobs auto \
	  --note 'Made by `make weights`, from german/priors.weights and two treebanks:' \
	  --note 'UD_German-GSD, by the contributors to Universal Dependencies, under CC BY-SA 4.0;' \
	  --note 'UD_German-PUD, by Hans Uszkoreit and others, under CC BY-SA 3.0.' \
	  --note 'This file is under CC BY-SA 4.0: https://creativecommons.org/licenses/by-sa/4.0/'

clean:
	rm -rf $(DEV) $(NATIVE) $(LOWEST) build dist wofp.egg-info

$(DEV)/ready: pyproject.toml setup.py
	$(PYTHON) -m venv $(DEV)
	$(DEV)/bin/pip install --quiet --no-compile --editable '.[dev]'
	touch $@

$(NATIVE)/ready: $(SOURCES)
	$(PYTHON) -m venv $(NATIVE)
	rm -rf build/lib*
	$(NATIVE)/bin/pip install --quiet '.[test]'
	$(IN_NATIVE) -c "import site; print('$(CURDIR)', file=open(site.getsitepackages()[0] + '/tests.pth', 'w'))"
	touch $@
