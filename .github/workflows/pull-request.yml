# This workflow has not run yet, and the tests have never run on Windows or macOS.
name: Pull request

on:
  pull_request:

permissions:
  contents: read

concurrency:
  group: pull-request-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  check:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    env:
      # The recordings in ../shared may not be redistributed, and only Linux has the system tools.
      QZSS_ALLOW_SKIPS: "1"
    steps:
      # The formatter and the recorded samples need their line ends as committed.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
        with:
          # The test of a git install clones this checkout.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      # Installs the dependencies too.
      - run: npm run build
      - name: Install the system tools and Electron's binary
        if: runner.os == 'Linux'
        # Chromium comes with the runner.
        run: |
          sudo apt-get update -qq
          sudo apt-get install -qq --no-install-recommends socat xvfb xauth openbox gpsd gpsd-clients mosquitto
          echo /usr/sbin >> "$GITHUB_PATH"
          npx --no install-electron
      - run: npm run lint
      - run: npm run typecheck
      - run: npm test
