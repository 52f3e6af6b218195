#!/usr/bin/env bash
# Builds every fuzz target into $OUT, with its dictionary and seeds. Run it from the repository's
# root. CMake itself reads CC, CXX, CFLAGS and CXXFLAGS, and a build type of None adds no flags.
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

cmake --fresh -S . -B "$build" -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 -DBUILD_TESTING=OFF \
  -DPMN_FUZZING_ENGINE="$engine"
cmake --build "$build" --target pmn_fuzzers

shopt -s nullglob
for source in fuzz/*_fuzzer.cpp; do
  name=$(basename "$source" _fuzzer.cpp)
  target=$OUT/${name}_fuzzer
  cp "$build/bin/${name}_fuzzer" "$target"
  cp "fuzz/dictionaries/$name.dict" "$target.dict"
  rm -f "${target}_seed_corpus.zip"
  zip -qj "${target}_seed_corpus.zip" "$build/fuzz/seeds/$name"/* "fuzz/regressions/$name"/*
done
