PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench docs browser

run: .venv/.installed
	$(BIN)/hourly-energy serve $(ARGS)

test: browser
	$(BIN)/pytest $(ARGS)

# mypy must see the checkout under its import name.
lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	mkdir -p .venv/types && ln -sfn ../.. .venv/types/hourly_energy
	cd .venv/types && ../bin/mypy --config-file ../../pyproject.toml -p hourly_energy

bench: browser
	$(BIN)/python -m benchmarks $(ARGS)

docs: .venv/.installed
	$(BIN)/python docs/write_parameters.py

browser: .venv/.installed-dev
	@command -v chromium || command -v chromium-browser || command -v google-chrome \
		|| $(BIN)/playwright install chromium \
		|| { command -v apt-get && apt-get update && apt-get install -y chromium; }

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/.installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@ .venv/.installed
