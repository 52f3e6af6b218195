# Has the DLL TARGET export the public interface alone: what PMN_API marks, and all of pmn.h.
function(pmn_make_dll target)
  target_compile_definitions(pmn_objects PRIVATE PMN_BUILDING_DLL)
  target_compile_options(pmn_objects PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-keep-inline-dllexport>)

  set(header ${pmn_SOURCE_DIR}/src/include/pmn/pmn.h)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
  file(READ ${header} declarations)
  string(REGEX MATCHALL " pmn_[a-z0-9_]+[(]" functions "${declarations}")
  list(JOIN functions "" functions)
  string(REPLACE "(" "\n" functions "${functions}")
  file(CONFIGURE OUTPUT ${target}.def CONTENT "EXPORTS\n${functions}")
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${target}.def)
endfunction()
