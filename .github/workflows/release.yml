# A tag such as v0.1.0 becomes a draft release with the npm package and the desktop installers.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  npm-package:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          # The test of a git install clones this checkout.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Hold the tag against the version
        run: test "$GITHUB_REF_NAME" = "v$(node -p "require('./package.json').version")"
      # Installs too. Node 20 comes with npm 10, whose "npm ci" would run every install script.
      - run: npm run build
      - run: npm run lint
      - run: npm run typecheck
      # The whole suite needs recorded broadcasts that may not be redistributed.
      - run: npm test -- test/packages
      - run: npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: npm-package
          path: qzss-monitor-*.tgz
          if-no-files-found: error

  desktop:
    needs: npm-package
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      # Installs the dependencies too. A deb must name a home page.
      - run: npm run package -- "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - uses: actions/upload-artifact@v4
        with:
          name: desktop-${{ matrix.os }}
          path: |
            release/*.exe
            release/*.dmg
            release/*.deb
            release/*.tar.gz
          if-no-files-found: error

  release:
    needs: desktop
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: sha256sum qzss-monitor-* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes qzss-monitor-* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
