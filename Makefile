# Each target sets up what it needs in a virtual environment of its own. They need Python 3.11 and a C compiler.
PYTHON ?= python3
SOURCES := pyproject.toml setup.py $(wildcard ext/*/*) $(shell find lexdb/languages -name '*.tsv' -o -name '*.txt' -o -name '*.toml')

.PHONY: demo test servers installs damage stress fuzz bench weights morphemes clean

demo: .venv-demo/installed
	@bin=.venv-demo/bin; run() { echo; echo "$$ lexdb $$*"; $$bin/lexdb "$$@"; }; \
	run stem וכשמחשבכם ומשראיתיהו וכשבנותינו משטרה && \
	run analyze בוועדה && \
	run expand מחשב --where 'NOUN|Number=Plur' --no-prefixes && \
	run family חשב && \
	run tag 'הילדים קראו ספרים בבית־הספר'

test: .venv/installed
	.venv/bin/ruff check
	.venv/bin/ruff format --check
	.venv/bin/mypy
	.venv/bin/python -m mypy.stubtest --ignore-missing-stub lexdb._ext
	.venv/bin/pytest -q

# OpenSearch and Solr for the tests, which skip without them: 1.2 GB from conda-forge. LEXDB_SERVERS names another folder.
servers:
	@home=$$($(PYTHON) bench/engines/servers.py) && { test -d "$$home/libexec/opensearch/plugins" || { \
	command -v micromamba > /dev/null || { echo "make servers needs micromamba: see mamba.readthedocs.io" >&2; exit 1; }; \
	echo "Installing OpenSearch and Solr into $$home." && \
	micromamba create --yes --quiet --prefix "$$home" --override-channels --channel conda-forge \
		opensearch=3.5 apache-solr=10.0 openjdk=21 && \
	mkdir "$$home/libexec/opensearch/plugins"; }; }

# WAYS picks among sdist, wheel and git. Try another Python with `make installs PYTHON=python3.13`.
installs:
	$(PYTHON) tests/installs.py $(WAYS)

TRIALS ?= 10000
damage: .venv-demo/installed
	.venv-demo/bin/python -m bench.damage $(TRIALS)

ROUNDS ?= 1000
SEED ?= 1
stress: .venv/installed
	.venv/bin/python -m tests.safety.stress $(ROUNDS) $(SEED)

# It needs clang. SECONDS_EACH is the time that each fuzzer gets.
SECONDS_EACH ?= 60
fuzz: .venv-fuzz/installed
	.venv-fuzz/bin/python -m tests.fuzz --seconds $(SECONDS_EACH)

bench: .venv-bench/installed
	.ci/install-packages hspell zlib1g-dev
	.venv-bench/bin/python -m bench

# Learn the built-in lexicon's weights again. It reads the treebanks in ../shared.
weights: .venv-bench/installed
	.venv-bench/bin/python -m tools.learn_weights
	.venv-bench/bin/python -m lexdb.built_in

# Derive the English, German and Spanish morphemes and their costs again. It reads ../shared and Debian's wordnet-base.
morphemes: .venv-bench/installed
	.venv-bench/bin/python -m tools.morpheme_lists

clean:
	rm -rf .venv .venv-* build dist *.egg-info lexdb/_ext/*.so
	find lexdb -name '*.lexdb' -delete

.venv-demo/installed: EXTRAS :=
.venv/installed: EXTRAS := [all,dev]
.venv-fuzz/installed: EXTRAS := [fuzz]
.venv-bench/installed: EXTRAS := [all,bench]
%/installed: $(SOURCES)
	test -x $*/bin/pip || $(PYTHON) -m venv $*
	@echo "Installing lexdb into $*: compiling it and building its lexicons takes a minute or two."
	$*/bin/pip install --quiet --disable-pip-version-check --editable '.$(EXTRAS)'
	touch $@
