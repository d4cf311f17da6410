PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test test-quick check-install lint format bench load

run: .venv/.app
	$(BIN)/tba $(ARGS)

test: .venv/.dev
	$(BIN)/pytest $(ARGS)

test-quick: .venv/.dev
	$(BIN)/pytest --numprocesses=2 --ignore=tests/browser -m "not slow" $(ARGS)

check-install: .venv/.dev
	$(BIN)/pytest tests/browser/check_install.py $(ARGS)

bench: .venv/.bench
	$(BIN)/python -m benchmarks $(ARGS)

load: .venv/.dev
	$(BIN)/python -m benchmarks.classroom $(ARGS)

# The JavaScript checks need Node.js 20 or later.
lint: .venv/.dev node_modules/.installed
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	npm run --silent lint

format: .venv/.dev node_modules/.installed
	$(BIN)/ruff check --fix --quiet --exit-zero
	$(BIN)/ruff format --quiet
	npm run --silent format

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.app: requirements.txt pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/.dev .venv/.bench: .venv/.%: requirements.txt pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@ .venv/.app

node_modules/.installed: package.json
	npm install --no-audit --no-fund --loglevel error
	touch $@
