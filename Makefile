PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet --constraint constraints.txt
# Tests often wait for a server or a page, so three at a time pay even on two cores.
PYTEST := $(BIN)/pytest --numprocesses 3 --dist worksteal

.PHONY: run test test-fast lint lint-js bench docs lock browser

run: .venv/.installed
	$(BIN)/hourly-energy serve $(ARGS)

test: browser
	$(PYTEST) $(ARGS)

test-fast: .venv/.installed-dev
	$(PYTEST) -m "not slow" $(ARGS)

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/python .ci/check_types.py

lint-js: node_modules/.package-lock.json
	npm run --silent lint

bench: browser
	$(BIN)/python -m benchmarks $(ARGS)

docs: .venv/.installed
	$(BIN)/python docs/write_parameters.py

# Keeps the versions that still fit; ARGS=--upgrade takes the newest.
lock: | $(BIN)/python
	$(BIN)/pip install --quiet uv
	$(BIN)/uv pip compile pyproject.toml --quiet --all-extras --universal --python-version 3.11 \
		--no-annotate --custom-compile-command "make lock" --output-file constraints.txt $(ARGS)

browser: .venv/.installed-dev
	@command -v chromium-headless-shell \
		|| { command -v apt-get && apt-get update -qq && apt-get install -y -qq chromium-headless-shell; } \
		|| command -v chromium || command -v chromium-browser || command -v google-chrome \
		|| $(BIN)/playwright install --only-shell chromium

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable .
	touch $@

.venv/.installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable '.[dev]'
	touch $@ .venv/.installed

node_modules/.package-lock.json: package-lock.json
	npm ci --no-audit --no-fund
