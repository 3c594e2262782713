# Every target sets up what it needs in .venv, from the pinned files in requirements/.
PYTHON ?= python3
HOST ?= 127.0.0.1
PORT ?= 8000
TREES ?= ../shared/reference/aralia
PSA ?= ../shared/reference/generic-pwr
LIBRARY ?= ../shared/reference/vdma-66413-pilz.xml.xz
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile
LOCK := $(BIN)/uv pip compile --quiet --universal --generate-hashes --python-version 3.11 \
	--custom-compile-command "make lock"

# Modules are compiled when first imported, which takes far less than pip compiling them all.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run install test test-clients test-deploy release lint bench generate lock clean

run: install
	$(BIN)/silcalc serve --host $(HOST) --port $(PORT)

install: .venv/run.stamp

test: lint
	$(BIN)/python -m tools.generate --check
	$(BIN)/python -m tools.compatibility
	$(BIN)/python -m tools.release.check
	$(BIN)/pytest -q --numprocesses=2 --dist=worksteal

# The workbench in Chromium, generated clients and the alerts. It installs what they need.
test-clients: .venv/clients.stamp
	tests/clients/install.sh
	$(BIN)/pytest -q tests/clients/live tests/deploy/live/test_prometheus.py

# These need Debian's nginx and prometheus.
test-deploy: .venv/dev.stamp
	$(BIN)/pytest -q -s tests/deploy/live

release: test
	$(BIN)/python -m tools.release.record

lint: .venv/dev.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# BENCH=name runs one module of tests/benchmarks. TREES names a folder of Open-PSA files,
# PSA that of the generic PWR, and LIBRARY a maker's library.
bench: .venv/bench.stamp
	TREES="$(TREES)" PSA="$(PSA)" LIBRARY="$(LIBRARY)" $(BIN)/python -m tests.benchmarks $(BENCH)

generate: .venv/dev.stamp
	$(BIN)/python -m tools.generate

# Add UPGRADE=--upgrade to move the pins on.
lock: .venv/dev.stamp
	$(LOCK) $(UPGRADE) pyproject.toml -o requirements/service.txt
	$(LOCK) $(UPGRADE) -c requirements/service.txt client_sdk/pyproject.toml requirements/build.in \
		-o requirements/checkout.txt
	$(LOCK) $(UPGRADE) -c requirements/service.txt -c requirements/checkout.txt \
		requirements/dev.in -o requirements/dev.txt
	$(LOCK) $(UPGRADE) -c requirements/service.txt -c requirements/dev.txt requirements/bench.in \
		-o requirements/bench.txt
	$(LOCK) $(UPGRADE) -c requirements/service.txt -c requirements/dev.txt requirements/clients.in \
		-o requirements/clients.txt

clean:
	rm -rf .venv dist

.venv/run.stamp: requirements/service.txt requirements/checkout.txt pyproject.toml client_sdk/pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "silcalc needs Python 3.11 or newer; name one, as in: make run PYTHON=python3.12")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(PIP) --require-hashes -r requirements/service.txt -r requirements/checkout.txt
	$(PIP) --no-deps --no-build-isolation -e . -e client_sdk
	$(BIN)/python -c 'import silcalc.api.server, silcalc.cli, silcalc_client'
	touch $@

.venv/dev.stamp: .venv/run.stamp requirements/dev.txt
	$(PIP) --require-hashes -r requirements/dev.txt
	touch $@

.venv/bench.stamp: .venv/dev.stamp requirements/bench.txt
	$(PIP) --require-hashes -r requirements/bench.txt
	touch $@

.venv/clients.stamp: .venv/dev.stamp requirements/clients.txt
	$(PIP) --require-hashes -r requirements/clients.txt
	touch $@
