# The submitter fills in the two empty fields. The repository's page serves as the homepage.
main_repo: &repository ""  # TO FILL IN: the URL to clone, here and in the Dockerfile
primary_contact: ""  # TO FILL IN: a maintainer's address, linked to a Google account
homepage: *repository
language: c++
base_os_version: ubuntu-24-04
fuzzing_engines:
  - libfuzzer
  - afl
sanitizers:
  - address
  - undefined
  - memory
