name: Build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  java:
    name: JDK ${{ matrix.java }} on ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        java: [17, 25]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven
      - run: mvn -B verify -Pthorough,coverage
      - name: Run the demo
        if: runner.os != 'Windows'
        run: cst-cli/target/cst/bin/cst demo
      - name: Run the demo through the Windows launcher
        if: runner.os == 'Windows'
        shell: cmd
        run: cst-cli\target\cst\bin\cst.cmd demo
      - uses: actions/upload-artifact@v4
        with:
          name: coverage-${{ matrix.os }}-${{ matrix.java }}
          path: target/coverage

  python:
    name: Python on ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      # The tests compare the package with the command, so they need that too.
      - run: mvn -B -Dquick -DskipTests package
      - run: python -m pip install ./python pytest nbclient nbformat ipykernel torch polars pyarrow
      - run: pytest python
