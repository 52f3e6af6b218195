# A batch uploads each corpus as an artifact named after its target alone, and GitHub takes a name
# only once in a run. So each sanitizer has a run of its own, where a matrix would share one.
name: Fuzz every night
on:
  schedule:
    - cron: '17 0 * * *' # address
    - cron: '17 3 * * *' # undefined
permissions: read-all
# Each run starts from the corpora that the last one uploaded, so none may overlap another.
concurrency: fuzz-corpora
env:
  FUZZ_SANITIZER: ${{ github.event.schedule == '17 3 * * *' && 'undefined' || 'address' }}
jobs:
  batch:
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
          sanitizer: ${{ env.FUZZ_SANITIZER }}
      - uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with:
          github-token: ${{ secrets.GITHUB_TOKEN }}
          sanitizer: ${{ env.FUZZ_SANITIZER }}
          mode: batch
          fuzz-seconds: 7200
