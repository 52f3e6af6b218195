set(common common.cpp host.cpp values.cpp)
set(package files.cpp game.cpp moves.cpp records.cpp)
set(playground study.cpp)

if(EMSCRIPTEN)
  # Each has a module of its own, so that neither loads the other's operations.
  add_executable(pmn_package ${common} ${package})
  add_executable(pmn_playground ${common} ${playground})
  set(targets pmn_package pmn_playground)
  set_target_properties(${targets} PROPERTIES SUFFIX .wasm)
  # package/engine.js is all the JavaScript that a module needs, so Emscripten writes none.
  # It takes the imports for undefined symbols. One that really is fails when the package is built.
  set(options --no-entry -sSTANDALONE_WASM -sERROR_ON_UNDEFINED_SYMBOLS=0
    -sWARN_ON_UNDEFINED_SYMBOLS=0 -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=2MB -sTOTAL_STACK=1MB)
  pmn_write_notices(${PROJECT_BINARY_DIR}/NOTICE emscripten musl)

  # The code that reads rules, explains a fault or draws a picture is made small rather than fast.
  set(run_once dialects/picture documents/toml notation/slips position/explain
    records/detection/signatures records/reading/advice records/reading/recovery
    rules/betza rules/definition rules/gaits rules/region rules/rules_file)
  list(TRANSFORM run_once REPLACE ".+" "${pmn_SOURCE_DIR}/src/\\0.cpp")
  set_source_files_properties(${run_once} TARGET_DIRECTORY pmn_objects
    PROPERTIES COMPILE_OPTIONS -Oz)
else()
  # Never built, but clang-tidy reads its compile commands.
  add_library(pmn_web OBJECT EXCLUDE_FROM_ALL ${common} ${package} ${playground})
  set(targets pmn_web)
  set(options "")
endif()
foreach(target IN LISTS targets)
  pmn_target_defaults(${target})
  target_link_libraries(${target} PRIVATE pmn::pmn)
  target_link_options(${target} PRIVATE ${options})
endforeach()
