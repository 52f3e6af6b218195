file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
target_sources(pmn_objects PRIVATE ${sources})
