# Every target makes its own virtual environment first.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
METADATA := pyproject.toml setup.py requirements.txt
EMULATOR := tests/firmware/emulator
PIP := $(BIN)/pip install -q

.PHONY: demo test test-home test-firmware lint docs pictures reference bench

demo: $(VENV)/.installed
	$(BIN)/sk6812 demo $(ARGS)

test: $(VENV)/.installed-test
	$(BIN)/pytest -n auto $(ARGS)

# This needs mosquitto and Chromium, and a PYTHON of 3.14 with a VENV of its own.
test-home: $(VENV)/.installed-home
	$(BIN)/pytest tests/home $(ARGS)

# These take FIRMWARE, BOOTROM, SAMD21 and MPY_CROSS, which docs/contributing.md describes.
test-firmware: $(VENV)/.installed-dev $(EMULATOR)/node_modules build/libraries/asyncio
	$(BIN)/pytest -n auto tests/firmware $(ARGS)

bench: $(VENV)/.installed-dev $(if $(FIRMWARE),$(EMULATOR)/node_modules)
	PYTHONPATH=tests $(BIN)/python -m benchmarks $(ARGS)

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(VENV)/.installed-docs
	$(BIN)/sphinx-build -q -W --keep-going -E docs build/docs
	@echo "The manual is in $(CURDIR)/build/docs/index.html"

pictures: $(VENV)/.installed-dev
	$(BIN)/python docs/_scripts/pictures.py
	$(BIN)/python docs/_scripts/dimming_plot.py
	$(BIN)/python docs/_scripts/wiring.py

reference: | $(BIN)/pip
	$(BIN)/python -X utf8 docs/_scripts/reference.py > docs/api.md

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install -q --upgrade pip

$(VENV)/.installed: $(METADATA) | $(BIN)/pip
	$(PIP) -e .
	touch $@

$(VENV)/.installed-%: $(METADATA) | $(BIN)/pip
	$(PIP) -e ".[$*]"
	touch $@

build/libraries/asyncio: | $(BIN)/pip
	$(PIP) --no-deps --no-compile --target build/libraries adafruit-circuitpython-asyncio

$(EMULATOR)/node_modules: $(EMULATOR)/package.json
	npm install --silent --no-package-lock --prefix $(EMULATOR)
	touch $@
