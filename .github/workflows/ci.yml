name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    # The checks install Debian's packages, which they do only as root.
    container: rust:1-bookworm
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # The tests of past releases come from the history.
      - run: git config --global --add safe.directory '*'
      - run: apt-get update && apt-get install --yes python3-venv
      - run: rustup component add clippy rustfmt
      - run: make test-release # It starts with .ci/run.

  least-rust:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: |
          version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
          rustup toolchain install "$version" --profile minimal
          make test-least-rust LEAST_RUST="$(dirname "$(rustup which --toolchain "$version" cargo)")"

  native:
    strategy:
      fail-fast: false
      matrix:
        # Any other skip in the Python tests is a failure.
        include:
          - os: macos-latest
            skips: cannot bring that about
          - os: windows-latest
            skips: cannot bring that about|a timer that signals|no SIGINT
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - run: git config --global core.autocrlf false # Some test files are about their line ends.
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - name: C and C++
        run: |
          cmake -S tests/c_api -B target/native
          cmake --build target/native --config Release
          ctest --test-dir target/native --build-config Release --output-on-failure
      - name: sqscan
        if: ${{ !cancelled() }}
        run: cargo test --locked --package sqscan
      - name: Python
        if: ${{ !cancelled() }}
        env:
          SQ_SITE: ${{ github.workspace }}/target/site
          SQ_EXPECTED_SKIPS: ${{ matrix.skips }}
        run: |
          python -m pip install --requirement tests/requirements.txt
          python -m pip install --target "$SQ_SITE" .
          python -m pytest tests/python
