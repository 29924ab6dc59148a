# In the repository's settings, choose "GitHub Actions" as the source of Pages.
name: Test and publish

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  BONDLIB_CHROMIUM: google-chrome # the runner has it

jobs:
  book:
    # Pinned, because the PDF's checks depend on the release of TeX.
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # the interface is compared with the release's commit
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Fetch the databases, so that the site shows their test points
        run: python tasks.py data
        continue-on-error: true # without them it shows the recorded scores
      - run: .ci/run --to-publish
      - run: cp _build/latex/handbook.pdf _build/html/
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _build/html

  deploy:
    if: github.event_name == 'push'
    needs: book
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5

  library:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: ubuntu-24.04, python: "3.12" }
          - { system: ubuntu-24.04, python: "3.13" }
          - { system: ubuntu-24.04, python: "3.14" }
          - { system: macos-15, python: "3.13" }
          - { system: windows-2025, python: "3.13" }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - run: python tasks.py test-library

  # Apart, so that publishing never waits on the packages that the tests' Pyodide is taken from.
  in-browser:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    env:
      BONDLIB_REQUIRE_BROWSER: "1"
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python tasks.py test-in-browser
