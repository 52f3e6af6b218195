# The licence notices of the code that is compiled into a package, from the dependencies themselves.

# Says that the notice of COMPONENT is the first file that one of the further patterns matches.
function(pmn_declare_notice component)
  foreach(pattern IN LISTS ARGN)
    file(GLOB files LIST_DIRECTORIES false ${pattern})
    if(files)
      list(GET files 0 file)
      file(READ ${file} text)
      set_property(GLOBAL PROPERTY pmn_notice_${component} "${text}")
      return()
    endif()
  endforeach()
endfunction()

# Says that it is some passages of FILE. Each begins with a further argument, and ends before END.
function(pmn_declare_excerpts component file end)
  if(NOT EXISTS ${file})
    return()
  endif()
  file(READ ${file} whole)
  set(text "")
  foreach(start IN LISTS ARGN)
    string(FIND "${whole}" "${start}" offset REVERSE)
    if(offset LESS 0)
      return()
    endif()
    string(SUBSTRING "${whole}" ${offset} -1 rest)
    string(FIND "${rest}" "${end}" length)
    string(SUBSTRING "${rest}" 0 ${length} passage)
    string(APPEND text "${passage}\n\n")
  endforeach()
  set_property(GLOBAL PROPERTY pmn_notice_${component} "${text}")
endfunction()

# What a toolchain links into a program that needs no library of its own.
pmn_declare_notice(glibc /usr/share/doc/libc6/copyright)
set_property(GLOBAL PROPERTY pmn_notice_libiconv "GNU libiconv, Copyright (C) Free Software Foundation, Inc.,
is under the GNU Lesser General Public License, as in common-licenses/LGPL-2.1 below.\n")
# Most of Emscripten's file is about its tests.
pmn_declare_excerpts(emscripten /usr/share/doc/emscripten/copyright "\n\n" "Files:\n *\n"
  "License: Expat\n Permission" "Files:\n system/lib/compiler-rt/*" "Files:\n system/lib/libcxx/*"
  "Files:\n system/lib/libcxxabi/*" "Files:\n system/lib/dlmalloc.c")
pmn_declare_notice(musl /usr/share/emscripten/system/lib/libc/musl/COPYRIGHT)
pmn_declare_notice(mingw-w64 /usr/share/doc/mingw-w64-common/copyright)
if(MINGW)
  pmn_declare_notice(libstdc++ /usr/share/doc/gcc-mingw-w64-base/copyright)
else()
  pmn_declare_notice(libstdc++ /usr/share/doc/libstdc++6/copyright)
endif()

# Writes to OUTPUT the notices of the library's dependencies, and those of any further components.
function(pmn_write_notices output)
  set(all "pmn is under the licence in LICENSE. This package also holds code from the projects below.
Each notice is as its project or distributor gives it, so it may cover other files too.\n")
  set(components tl-expected pegtl)
  if(NOT PMN_CORE_ONLY)
    list(APPEND components nlohmann_json tomlplusplus)
  endif()
  foreach(component ${components} ${ARGN})
    get_property(text GLOBAL PROPERTY pmn_notice_${component})
    if(NOT text)
      set(text "No notice was found for ${component}. Add it before you distribute this.\n")
      message(STATUS "No licence notice was found for ${component}")
    endif()
    string(APPEND all "\n======== ${component} ========\n\n${text}")
  endforeach()

  # Debian's notices only refer to the commonest licences. CC0 does not ask to be copied.
  string(REGEX MATCHALL "common-licenses/[A-Za-z0-9.-]*[A-Za-z0-9]" licences "${all}")
  list(REMOVE_DUPLICATES licences)
  list(REMOVE_ITEM licences common-licenses/CC0-1.0)
  foreach(licence IN LISTS licences)
    if(EXISTS /usr/share/${licence})
      file(READ /usr/share/${licence} text)
      string(APPEND all "\n======== ${licence} ========\n\n${text}")
    endif()
  endforeach()
  file(WRITE ${output} "${all}")
endfunction()
