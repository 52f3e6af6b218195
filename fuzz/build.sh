#!/usr/bin/env bash
# Builds every fuzz target into $OUT, with its options, dictionary and seeds. Run it from the
# repository's root. CMake itself reads CC, CXX, CFLAGS and CXXFLAGS, and a build type of None adds
# no flags. Any arguments go to CMake.
set -euo pipefail
build=${WORK:?}/pmn
engine=${LIB_FUZZING_ENGINE:?}
mkdir -p "$build" "${OUT:?}"

# Debian's libFuzzer needs libstdc++ even in a libc++ program. OSS-Fuzz's needs neither.
read -ra compile <<<"${CXX:?} ${CXXFLAGS-}"
read -ra link <<<"$engine"
if ! "${compile[@]}" -x c++ - -x none "${link[@]}" -o "$build/probe" 2>/dev/null \
  <<<'extern "C" int LLVMFuzzerTestOneInput(const char*, unsigned long) { return 0; }'; then
  engine+=' -lc++ -Wl,-lstdc++'
fi

# Since version 18, libc++ checks the indices of its containers and views when it is told so.
export CXXFLAGS="${CXXFLAGS-} -D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_EXTENSIVE"

# The build runs a program of its own, and the search for leaks fails in some containers.
export ASAN_OPTIONS=detect_leaks=0
cmake --fresh -S . -B "$build" -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 -DBUILD_TESTING=OFF \
  -DPMN_FUZZING_ENGINE="$engine" "$@"
cmake --build "$build" --target pmn_fuzzers

# The targets are one program under many names.
shopt -s nullglob
table=$("$build/bin/pmn_targets" list)
while read -r name inputs max_len _; do
  target=$OUT/${name}_fuzzer
  seeds=$build/fuzz/seeds/$inputs
  rm -f "$target" "${target}_seed_corpus.zip"
  ln "$build/bin/pmn_fuzzer" "$target" 2>/dev/null || cp "$build/bin/pmn_fuzzer" "$target"
  printf '[libfuzzer]\nmax_len = %d\n' "$max_len" >"$target.options"
  [[ ! -f $seeds.dict ]] || cp "$seeds.dict" "$target.dict"
  zip -qj "${target}_seed_corpus.zip" "$seeds"/* "fuzz/regressions/$inputs"/*
done <<<"$table"
