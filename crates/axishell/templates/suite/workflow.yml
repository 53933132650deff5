name: verify

on: [push, pull_request]

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - name: Install axishell
        # Set this repository variable to the address of axishell's git repository. Add --rev to keep to one version.
        env:
          AXISHELL_GIT: ${{ vars.AXISHELL_GIT }}
        run: cargo install --locked --git "${AXISHELL_GIT:?set the repository variable AXISHELL_GIT}" axishell
      - run: axishell verify --suite . --out reports
      - if: always() && hashFiles('reports/summary.md') != ''
        run: cat reports/summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: always() && hashFiles('reports/summary.md') != ''
        uses: actions/upload-artifact@v4
        with:
          name: verification-report
          path: reports
