PYTHON ?= python3
BIN := $(CURDIR)/.venv/bin
export PATH := $(BIN):$(PATH)

.PHONY: book page tidy quick test lint lab pdf students bench meso data scores clean

# From nothing each time: Sphinx would otherwise keep old pages and forget old warnings.
book: .venv/.has-book
	rm -rf _build/html _build/.doctrees _build/jupyter_execute
	$(BIN)/jupyter-book build . --warningiserror --nitpick --keep-going --all

# One page, named as in PAGE=rust/lame. The others are mere outlines, for its links to land on.
page: tidy
	@test -n "$(PAGE)" || { echo "Name the page, as in: make page PAGE=rust/lame"; exit 1; }
	rm -rf _build/pages/$(PAGE)
	BONDLIB_PAGE=$(PAGE) $(BIN)/jupyter-book build . --path-output _build/pages/$(PAGE) \
		--warningiserror --nitpick --keep-going --all -q >/dev/null
	@echo "Open _build/pages/$(PAGE)/_build/html/book/$(PAGE).html"

# Numbers the figures and tables, and formats the code cells: of PAGE, or of every page.
tidy: .venv/.has-test
	$(BIN)/python tools/number_pages.py $(PAGE:%=book/%.md)
	$(BIN)/python tools/lint_pages.py --fix $(PAGE:%=book/%.md)

# The library alone: no book, browser, PDF or fresh install.
quick: lint
	$(BIN)/pytest --numprocesses=2 --dist=worksteal --quiet -m "not slow" \
		--ignore=tests/site --ignore=tests/publish

test: lint book
	$(BIN)/pytest --numprocesses=2 --dist=worksteal

# From the pages that `book` has just run. It needs the packages in tools/pdf_packages.txt.
# With -xelatex the figures are converted once, and not on every pass.
pdf: book
	rm -rf _build/latex
	LATEXMKOPTS="-xelatex -silent -halt-on-error" $(BIN)/jupyter-book build . --builder pdflatex --warningiserror

students: .venv/.has-lab
	$(BIN)/python tools/student_notebooks.py students

lint: .venv/.has-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/python tools/lint_pages.py
	$(BIN)/mypy
	$(BIN)/lint-imports

lab: .venv/.has-lab
	./postBuild
	$(BIN)/jupyter lab book/start/tour.md --ServerApp.root_dir=. $(LAB_FLAGS)

bench: .venv/.has-test book
	$(BIN)/pytest tests/benchmarks --capture=no --quiet

meso: .venv/.has-notebook
	$(BIN)/python tools/store_meso_runs.py
	$(BIN)/python tools/store_full_size_pin.py

# Other people's tests, for the book to draw and for `scores` to fit to.
data: .venv/.has-book
	$(BIN)/bondlib download

scores: .venv/.has-lab
	$(BIN)/python tools/record_scores.py
	$(BIN)/python tools/readme_picture.py

clean:
	rm -rf _build

.venv/.has-%: pyproject.toml constraints.txt | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable ".[$*]"
	touch $@
	@# The tests' packages include the book's.
	$(if $(filter test,$*),touch .venv/.has-book)

.venv/pyvenv.cfg:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or newer is needed; name it with: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
