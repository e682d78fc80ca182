# docs/releasing.md says what runs on each system, and why.
name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  everything:
    name: All checks, on Linux
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          # The browser workbench of VS Code 1.100 runs on no later one.
          node-version: 20
      - run: sudo apt-get update && sudo apt-get install -y --no-install-recommends neovim python3-venv
      - run: .ci/run
      - run: npm run check:install

  system:
    name: ${{ matrix.os }}, VS Code ${{ matrix.vscode }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        # The oldest that the extension supports.
        vscode: [1.100.3]
        include:
          - { os: ubuntu-latest, vscode: stable }
    env:
      VSCODE_VERSION: ${{ matrix.vscode }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - uses: actions/setup-python@v6
        with:
          python-version: '3.11'
      - run: npm ci --ignore-scripts

      - name: The extension in desktop VS Code, on a virtual screen
        if: runner.os == 'Linux'
        run: xvfb-run --auto-servernum npm run test:editor -- desktop
      - name: The extension in desktop VS Code
        if: runner.os != 'Linux'
        run: npm run test:editor -- desktop

      - name: The wheel, with Node from its dependency
        run: |
          npm run wheel
          python -m pip install ./*.whl
          roundtrip check examples/shop --fail-on never | grep '3 tangles'

      # Most other tests rely on Unix: its paths, signals, file modes and shell.
      - name: The command line and the server on Windows
        if: runner.os == 'Windows'
        run: npm run test:windows
      - name: The algorithms, and the answers of earlier releases
        if: runner.os != 'Linux'
        run: npx mocha 'test/{algorithms,graph,released}/*.test.ts'

      # The suite is written for Linux. Some tests compare with GCC, for one, and the `gcc` of macOS is Clang.
      - name: The whole suite on macOS, for information
        if: runner.os == 'macOS'
        continue-on-error: true
        timeout-minutes: 30
        run: npm test
