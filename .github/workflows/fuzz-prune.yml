# Batches grow the corpora. This drops the inputs that add no coverage, and uploads the rest under
# the same names, which it can only do in a run of its own.
name: Prune the fuzzers' corpora
on:
  schedule:
    - cron: '17 7 * * *'
permissions: read-all
concurrency: fuzz-corpora
jobs:
  prune:
    runs-on: ubuntu-latest
    steps:
      # For base_os_version, as in fuzz.yml.
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: google/clusterfuzzlite/actions/build_fuzzers@v1
        with:
          language: c++
          github-token: ${{ secrets.GITHUB_TOKEN }}
      - uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with:
          github-token: ${{ secrets.GITHUB_TOKEN }}
          mode: prune
          fuzz-seconds: 3600
