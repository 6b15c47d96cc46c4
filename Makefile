PYTHON ?= python3
NEWEST_PYTHON ?= python3.14
VENV ?= .venv
BIN := $(VENV)/bin
DECLARATIONS := $(shell find src -name '*.pxd')
QUICK_TESTS := $(addprefix tests/,batch cli formats model released solvers/test_every_solver.py)

.PHONY: demo test test-uncompiled test-oldest test-newest lint build clean

demo: $(VENV)/installed
	@$(MAKE) --silent $(VENV)/compiled
	$(BIN)/pebblemotion --version
	$(BIN)/pebblemotion solve examples/warehouse.scen -o build/plan.npz
	$(BIN)/pebblemotion verify examples/warehouse.scen build/plan.npz
	$(BIN)/pebblemotion view examples/warehouse.scen build/plan.npz -o build/plan.html
	@echo "Open build/plan.html in a browser to watch the plan."

test: build
	$(BIN)/pytest -n auto

# Uncompiled, an index out of range raises, where compiled loops do not check.
test-uncompiled: build
	rm -rf build/uncompiled
	$(BIN)/python -c "from shutil import *; \
		copytree('src', 'build/uncompiled', ignore=ignore_patterns('*.so', '*.pyd'))"
	PYTHONPATH=$(CURDIR)/build/uncompiled $(BIN)/pytest -n auto tests/solvers/test_every_solver.py

# The compiled modules use no library's C interface, so they serve the oldest releases too.
test-oldest: build build/oldest/installed
	PYTHONPATH=$(CURDIR)/src build/oldest/bin/pytest -n auto $(QUICK_TESTS)

build/oldest/installed: pyproject.toml
	$(PYTHON) -m venv --clear build/oldest
	$(BIN)/python .ci/requirements.py oldest > build/oldest/requirements.txt
	build/oldest/bin/pip install --quiet --no-compile --requirement build/oldest/requirements.txt
	touch $@

# A fresh install, so each library is at its newest. Each Python has compiled modules of its own.
test-newest:
	rm -rf build/newest
	$(MAKE) test PYTHON=$(NEWEST_PYTHON) VENV=build/newest

lint: build
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# An editable install comes without bytecode, and Python may be set to write none.
build: $(VENV)/developing
	@$(MAKE) --silent $(VENV)/compiled
	@$(BIN)/python -m compileall -q src

$(VENV)/installed: pyproject.toml setup.py
	@echo "Making a Python environment in $(VENV) ..."
	@$(PYTHON) -m venv $(VENV)
	@echo "Installing the libraries and compiling the solvers, which takes about a minute ..."
	@$(BIN)/pip install --quiet --editable .
	@touch $@ $(VENV)/compiled

# The tools of the extra "dev" alone, as installing the package again would compile it again.
$(VENV)/developing: $(VENV)/installed
	@echo "Installing the tools for tests and checks ..."
	@$(BIN)/python .ci/requirements.py dev | $(BIN)/pip install --quiet --requirement /dev/stdin
	@touch $@

# A compiled module hides its source, so an edit counts only after this step.
$(VENV)/compiled: $(DECLARATIONS) $(DECLARATIONS:.pxd=.py)
	$(MAKE) $(VENV)/developing
	$(BIN)/python setup.py --quiet build_ext --inplace
	touch $@

clean:
	rm -rf $(VENV) build dist src/*.egg-info
	find src -name '*.so' -delete
