PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
DEMO := cd demo && ANTOINE_DB=antoine.db "$(BIN)/antoine-db"

.PHONY: demo test lint bench docs

demo: $(VENV)/.installed
	mkdir -p demo && rm -f demo/antoine.db
	$(DEMO) init --starter
	$(DEMO) query water 25C 340K 0.5atm
	$(DEMO) convert 3.55959 643.748 -198.043 --from log10,bar,K --to ln,psia,degF
	$(DEMO) import reference
	$(DEMO) audit pyridine water --report audit.html --overwrite
	$(DEMO) plot pyridine --output pyridine.png --overwrite
	$(DEMO) fit piperidine pyridine
	$(DEMO) fit water --tolerance 0.1%
	$(DEMO) query water 100C
	@echo "The bank, the audit's report and the picture are in demo/."

test: $(VENV)/.installed-test
	"$(BIN)/pytest" -q -n auto

lint: $(VENV)/.installed-test $(VENV)/.installed-lint
	"$(BIN)/ruff" check .
	"$(BIN)/ruff" format --check .
	"$(BIN)/mypy"
	"$(BIN)/lint-imports"

bench: $(VENV)/.installed-test $(VENV)/.installed-bench
	for script in $$(grep -l __main__ benchmarks/*.py); do echo "== $$script"; "$(BIN)/python" $$script || exit 1; done

docs: $(VENV)/.installed
	"$(BIN)/python" docs/make_commands.py > docs/commands.md

$(VENV)/pyvenv.cfg:
	$(PYTHON) -m venv "$(VENV)"

$(VENV)/.installed: pyproject.toml | $(VENV)/pyvenv.cfg
	"$(BIN)/python" -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

$(VENV)/.installed-%: pyproject.toml | $(VENV)/pyvenv.cfg
	"$(BIN)/python" -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@
