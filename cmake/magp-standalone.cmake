# SPDX-License-Identifier: GPL-2.0-only
#
# Builds the library against an installed ns-3, as the target magp::magp. As the top project it
# also builds the command, the tests, the examples and the benchmarks.

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}" magp_on_top)
option(MAGP_UNITY "Compile several files at once, which is much faster from cold" ON)
option(MAGP_WERROR "Treat warnings as errors" OFF)
option(MAGP_SANITIZE "Build with asserts, AddressSanitizer and UBSan" OFF)

if(magp_missing)
  message(FATAL_ERROR "Cannot build magp: ${magp_missing}")
endif()

# Debian's own CMake package for ns-3 fails unless several unrelated libraries are installed.
set(magp_ns3_modules core network internet point-to-point traffic-control virtual-net-device stats
                     applications flow-monitor nix-vector-routing olsr
)
find_path(MAGP_NS3_INCLUDE ns3/simulator.h)
foreach(module ${magp_ns3_modules})
  find_library(MAGP_NS3_${module} ns3-${module})
  if(NOT MAGP_NS3_${module} OR NOT MAGP_NS3_INCLUDE)
    message(FATAL_ERROR "Cannot build magp: ns-3 is missing. On Debian: apt-get install libns3-dev."
                        " With a source tree of ns-3, put this folder in its contrib/."
    )
  endif()
  list(APPEND magp_ns3_libraries ${MAGP_NS3_${module}})
endforeach()

if(magp_on_top)
  if(NOT CMAKE_BUILD_TYPE)
    string(PREPEND CMAKE_CXX_FLAGS "-O2 ")
  endif()
  find_program(MAGP_CCACHE ccache)
  if(MAGP_CCACHE)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${MAGP_CCACHE})
  endif()
  set(CMAKE_CXX_STANDARD 17)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/bin)
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/lib)
  add_compile_options(-Wall -Wextra -Wpedantic -Wno-missing-field-initializers)
  if(MAGP_WERROR)
    add_compile_options(-Werror)
  endif()
  if(MAGP_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -Og)
    add_compile_definitions(NS3_ASSERT_ENABLE)
    add_link_options(-fsanitize=address,undefined)
  endif()
endif()

# An ns-3 tree flattens public headers into ns3/, and writes a header that includes them all.
set(magp_include ${CMAKE_CURRENT_BINARY_DIR}/include)
set(magp_umbrella "// SPDX-License-Identifier: GPL-2.0-only\n\n")
foreach(header ${magp_headers})
  get_filename_component(name ${header} NAME)
  file(RELATIVE_PATH path ${magp_include}/ns3 ${CMAKE_CURRENT_SOURCE_DIR}/${header})
  file(CONFIGURE OUTPUT ${magp_include}/ns3/${name} CONTENT "#include \"${path}\"\n")
  string(APPEND magp_umbrella "#include \"${name}\"\n")
endforeach()
file(CONFIGURE OUTPUT ${magp_include}/ns3/magp-module.h CONTENT "${magp_umbrella}")

# Compiles the sources of a target a folder at a time. ns-3 calls every file's log component g_log,
# so each file is given another name for it.
function(magp_unite target)
  if(CMAKE_VERSION VERSION_LESS 3.20)
    return()
  endif()
  set_target_properties(
    ${target}
    PROPERTIES UNITY_BUILD ${MAGP_UNITY}
               UNITY_BUILD_MODE GROUP
               UNITY_BUILD_UNIQUE_ID g_log
  )
  if(MAGP_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage) # It takes sources for headers.
  endif()
  foreach(source ${ARGN})
    get_filename_component(folder ${source} DIRECTORY)
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

add_library(magp SHARED ${magp_sources} ${magp_page})
add_library(magp::magp ALIAS magp)
magp_unite(magp ${magp_sources})
set_target_properties(magp PROPERTIES VERSION ${magp_version})
target_compile_features(magp PUBLIC cxx_std_17)
target_compile_options(magp PRIVATE -fno-semantic-interposition)
# Debian builds ns-3 with logging, which changes the layout of some classes, but does not say so.
target_compile_definitions(magp PUBLIC NS3_LOG_ENABLE PRIVATE ${magp_definitions})
target_include_directories(magp PUBLIC $<BUILD_INTERFACE:${magp_include}>)
target_include_directories(magp SYSTEM PUBLIC ${MAGP_NS3_INCLUDE} PRIVATE ${magp_include_folders})
target_link_libraries(magp PUBLIC ${magp_ns3_libraries} PRIVATE ${magp_libraries})
# Otherwise a library that a script uses only by the name of a TypeId would be left out.
target_link_options(magp INTERFACE LINKER:--no-as-needed)

if(magp_on_top)
  include(cmake/magp-programs.cmake)
  include(cmake/magp-install.cmake)
endif()
