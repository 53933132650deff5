name: verify

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    env:
      # The runner has Chrome, and Ubuntu's chromium is a snap.
      CHROMIUM: google-chrome
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      # The committed summary must not pass for this run's.
      - run: rm reports/summary.md
      - run: bash .ci/run
      - if: always() && hashFiles('reports/results.json') != ''
        run: cat reports/summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: always() && hashFiles('reports/results.json') != ''
        uses: actions/upload-artifact@v4
        with:
          name: verification-report
          path: reports
