set(sources files.cpp game.cpp host.cpp moves.cpp study.cpp values.cpp)

if(EMSCRIPTEN)
  # package/engine.js is all the JavaScript that the module needs, so Emscripten writes none.
  # It takes the imports for undefined symbols. One that really is fails when the package is built.
  add_executable(pmn_web ${sources})
  set_target_properties(pmn_web PROPERTIES SUFFIX .wasm)
  target_link_options(pmn_web PRIVATE
    --no-entry -sSTANDALONE_WASM -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0
    -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=2MB -sTOTAL_STACK=1MB)
  pmn_write_notices(${PROJECT_BINARY_DIR}/NOTICE emscripten musl)

  # Rules are read once, so the code that reads them is made small rather than fast.
  set(run_once documents/toml rules/betza rules/definition rules/gaits
    rules/region rules/rules_file)
  list(TRANSFORM run_once REPLACE ".+" "${pmn_SOURCE_DIR}/src/\\0.cpp")
  set_source_files_properties(${run_once} TARGET_DIRECTORY pmn_objects
    PROPERTIES COMPILE_OPTIONS -Oz)
else()
  # Never built, but clang-tidy reads its compile commands.
  add_library(pmn_web OBJECT EXCLUDE_FROM_ALL ${sources})
endif()
pmn_target_defaults(pmn_web)
target_link_libraries(pmn_web PRIVATE pmn::pmn)
