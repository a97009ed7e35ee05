name: Check and package

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*' && npm install --global npm@11
      - run: .ci/run
      - run: npm run check:install

  # npm 10, and neither Python nor a compiler.
  bare-install:
    runs-on: ubuntu-latest
    container: node:20-bookworm-slim
    steps:
      - uses: actions/checkout@v4
      - run: npm ci && node out/main/cli.mjs library list

  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - name: Build unsigned installers
        run: npm run package
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: false
      - name: Use the AppImage, without libfuse2
        if: runner.os == 'Linux'
        run: |
          dpkg-query --show --showformat '${Package}\n' | grep '^libfuse2' | xargs -r sudo apt-get remove -y
          xvfb-run npm run check:packaged -- dist/*.AppImage
      - name: Install from the disk image, and use the app
        if: runner.os == 'macOS'
        run: |
          hdiutil attach -nobrowse -mountpoint "$RUNNER_TEMP/image" dist/*.dmg
          ditto "$RUNNER_TEMP/image/SLfRank Studio.app" "$RUNNER_TEMP/SLfRank Studio.app"
          npm run check:packaged -- "$RUNNER_TEMP/SLfRank Studio.app/Contents/MacOS/SLfRank Studio"
      - name: Run the installer, and use the app
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          Start-Process (Get-Item dist/slfrank-studio-*.exe).FullName -ArgumentList '/S', "/D=$env:RUNNER_TEMP\app" -Wait
          npm.cmd run check:packaged -- "$env:RUNNER_TEMP\app\SLfRank Studio.exe"
      - uses: actions/upload-artifact@v4
        with:
          name: installer-${{ runner.os }}
          path: |
            dist/*.AppImage
            dist/*.dmg
            dist/*.exe
          if-no-files-found: error

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [check, bare-install, package]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - name: The tag names the package's version
        run: test "$GITHUB_REF_NAME" = "v$(jq -r .version package.json)"
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - uses: actions/download-artifact@v4
        with:
          pattern: installer-*
          merge-multiple: true
          path: dist
      - run: npm ci && npm pack --pack-destination dist
      - run: gh release create "$GITHUB_REF_NAME" dist/* --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
