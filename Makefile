PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
DECLARATIONS := $(shell find src -name '*.pxd')

.PHONY: demo test lint build clean

demo: build
	$(BIN)/pebblemotion --version
	$(BIN)/pebblemotion solve examples/warehouse.scen -o build/plan.npz
	$(BIN)/pebblemotion verify examples/warehouse.scen build/plan.npz

test: build
	$(BIN)/pytest -n auto

lint: build
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

build: $(VENV)/installed
	@$(MAKE) --silent $(VENV)/compiled

$(VENV)/installed: pyproject.toml setup.py
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@
	touch $(VENV)/compiled

# A compiled module hides its source, so an edit counts only after this step.
$(VENV)/compiled: $(DECLARATIONS) $(DECLARATIONS:.pxd=.py)
	$(BIN)/python setup.py --quiet build_ext --inplace
	touch $@

clean:
	rm -rf $(VENV) build dist src/*.egg-info
	find src -name '*.so' -delete
