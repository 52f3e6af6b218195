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
else()
  # Never built, but clang-tidy reads its compile commands.
  add_library(pmn_web OBJECT EXCLUDE_FROM_ALL ${sources})
endif()
pmn_target_defaults(pmn_web)
target_link_libraries(pmn_web PRIVATE pmn::pmn)
