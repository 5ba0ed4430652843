name: Tests

on:
  push:
    branches: [main]
  pull_request:
  # GitHub turns this off after 60 days with no activity in a public repository.
  schedule:
    - cron: "17 5 1 * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  pinned:
    name: ${{ matrix.os }}, Python ${{ matrix.python }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        python: ["3.11", "3.12", "3.13"]
        # The browser test uses the runner's Chrome, which is on PATH only on Linux.
        include:
          - os: ubuntu-latest
            chrome: /usr/bin/google-chrome
          - os: windows-latest
            chrome: C:\Program Files\Google\Chrome\Application\chrome.exe
          - os: macos-latest
            chrome: /Applications/Google Chrome.app/Contents/MacOS/Google Chrome
    env:
      CHROMIUM: ${{ matrix.chrome }}
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # the tests of updating begin at the first release
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - run: python start.py test

  other-versions:
    name: Dependencies, ${{ matrix.versions }}
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - { versions: lowest, python: "3.11" }
          - { versions: colab, python: "3.13" }
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - run: .ci/other-versions ${{ matrix.versions }}

  book:
    name: The whole site and book
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python start.py book
      - run: COURSE_BOOK=book python start.py test tests/publish

  lint:
    name: Style and types
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python -m pip install -r requirements-test.txt -r requirements-lint.txt
      - run: ruff check .
      - run: ruff format --check .
      - run: mypy
      - run: deno lint && deno fmt --check

  newest:
    name: Newest Python and dependencies
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - uses: actions/setup-python@v6
        with:
          python-version: "3.x"
      - run: python -m pip install --upgrade --upgrade-strategy eager -e ".[test,browser,book]"
      - run: python -c "import matplotlib.font_manager"
      - run: python -m pytest --numprocesses=auto
