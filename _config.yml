title: Bond between Steel and Concrete
author: the bondlib contributors
copyright: "2026"

# The first alone still picks up pages from dot folders such as .venv.
only_build_toc_files: true
exclude_patterns: [".*", "**/.*", "_build", "build", "*.egg-info", "bondlib", "students", "tests", "tools"]

execute:
  # No cache, which would outlive a change in bondlib; and {eval} needs a live kernel.
  execute_notebooks: inline
  eval_regex: ".*"
  stderr_output: error
  timeout: 180
  # In an empty folder, so the build shows that each downloaded notebook runs by itself.
  run_in_temp: true

parse:
  myst_enable_extensions: [amsmath, colon_fence, deflist, dollarmath]

bibtex_bibfiles: [book/references.bib]

html:
  favicon: book/_static/logo.svg
  extra_footer: Text under CC BY 4.0, code under the MIT licence.

# book/_ext/repository.py fills these in, once there is an address.
repository:
  url: ""
launch_buttons:
  binderhub_url: ""

latex:
  latex_engine: xelatex
  use_jupyterbook_latex: false
  latex_documents:
    targetname: handbook.tex

sphinx:
  # Without this, the theme options below would replace all the others.
  recursive_update: true
  extra_extensions: [sphinx_exercise, sphinx.ext.autodoc, sphinx.ext.autosummary, sphinx.ext.napoleon, sphinx.ext.viewcode]
  local_extensions:
    handbook: book/_ext
    running: book/_ext
    chapters: book/_ext
    formula_sheet: book/_ext
    reference: book/_ext
    repository: book/_ext
    in_print: book/_ext
    in_browser: book/_ext
  config:
    language: en
    myst_heading_anchors: 3
    bibtex_reference_style: author_year_round
    bibtex_default_style: plain
    # Tables, equations and errata leave their cells as Markdown.
    nb_render_markdown_format: myst
    nb_execution_show_tb: true
    nb_merge_streams: true
    nb_code_prompt_show: "Show the code"
    nb_code_prompt_hide: "Hide the code"
    autodoc_typehints: none
    autodoc_member_order: bysource
    autodoc_preserve_defaults: true
    autosummary_generate: false
    napoleon_use_ivar: true
    toc_object_entries: false
    html_logo: book/_static/logo.svg
    html_theme_options:
      logo:
        text: Bond between Steel and Concrete
      # The default adds a second header, which leaves the menu button dead.
      navbar_persistent: []
    # Sphinx's default adds coloured rows, which crash recent releases of LaTeX.
    latex_table_style: [booktabs]
    latex_elements:
      papersize: a4paper
      # The default spells out a chapter's number, as in THIRTYONE.
      fncychap: ""
      tableofcontents: '\renewcommand{\contentsname}{Contents}\sphinxtableofcontents'
      extraclassoptions: openany,oneside
      fvset: '\fvset{fontsize=\footnotesize}'
    html_context:
      default_mode: auto
    mathjax3_config:
      options:
        # The menu's extras are not copied into the site.
        enableMenu: false
