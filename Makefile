# Short names for the recipes in tasks.py, which says what each does.
PYTHON ?= python3
TASKS := $(PYTHON) tasks.py
PLAIN := book pdf students lint quick test test-all test-library test-in-browser bench meso data scores clean

.PHONY: $(PLAIN) page tidy lab always

$(PLAIN):
	@$(TASKS) $@

page tidy:
	@$(TASKS) $@ $(PAGE)

lab:
	@$(TASKS) lab $(LAB_FLAGS)

.venv/.has-%: always
	@$(TASKS) install $*
