PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
# Shows a command as a user would type it, and runs it in demo/.
DEMO := @show() { printf '\n$$ antoine-db %s\n' "$$*" >&2; ANTOINE_DB=antoine.db "$(BIN)/antoine-db" "$$@"; }; cd demo && show

.PHONY: demo test lint bench docs

demo: $(VENV)/.installed
	@mkdir -p demo && rm -f demo/antoine.db
	@printf 'Solvent,A,B,C,Tmin/degC,Tmax/degC\nbenzene,6.90565,1211.033,220.79,8,103\ntoluene,6.95087,1432.31,219.187,-27,111\n' > demo/ours.csv
	$(DEMO) init --starter --full
	$(DEMO) audit pyridine water --report audit.html --overwrite > audit.txt
	$(DEMO) plot pyridine --output pyridine.png --overwrite
	$(DEMO) fit piperidine --convention ln,kPa,K
	$(DEMO) query water 25C 290C --unit kPa
	$(DEMO) audit --file ours.csv --convention log10,mmHg,degC
	@echo; echo "The bank, the audit's report and the picture are in demo/."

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
