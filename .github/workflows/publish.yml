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
  BONDLIB_COLAB_BRANCH: colab-notebooks # replaced at every publication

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
      - uses: actions/upload-artifact@v6
        with:
          name: colab
          path: _build/html/colab

  # Colab opens only notebooks that are in a repository, so they get a branch of their own.
  colab:
    if: github.event_name == 'push'
    needs: book
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v6
      - run: git switch --orphan "$BONDLIB_COLAB_BRANCH"
      - uses: actions/download-artifact@v7
        with:
          name: colab
      - run: |
          git config user.name "$GITHUB_ACTOR"
          git config user.email "$GITHUB_ACTOR@users.noreply.github.com"
          git add .
          git commit --message "Notebooks of $GITHUB_SHA"
          git push --force origin "$BONDLIB_COLAB_BRANCH"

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
