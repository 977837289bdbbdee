# SPDX-License-Identifier: GPL-2.0-only
#
# The programs of a standalone build. Only the command is built by default; the targets "tests" and
# "benchmarks" build the rest.

find_path(MAGP_CLI11_INCLUDE CLI/CLI.hpp)
if(NOT MAGP_CLI11_INCLUDE)
  message(FATAL_ERROR "Cannot build the magp command. On Debian: apt-get install libcli11-dev")
endif()

# These only steer the library, so they are not worth the time that optimising takes.
function(magp_add_program name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE magp)
  target_compile_options(${name} PRIVATE -O0)
endfunction()

file(GLOB command RELATIVE ${CMAKE_SOURCE_DIR} CONFIGURE_DEPENDS utils/cli/*.cc)
magp_add_program(magp-cli ${command})
list(REMOVE_ITEM command utils/cli/main.cc)
magp_unite(magp-cli ${command})
set_source_files_properties(
  utils/cli/main.cc PROPERTIES COMPILE_DEFINITIONS MAGP_VERSION="${magp_version}"
)
set_target_properties(magp-cli PROPERTIES OUTPUT_NAME magp)
target_include_directories(magp-cli SYSTEM PRIVATE ${MAGP_CLI11_INCLUDE})

enable_testing()
magp_add_program(magp-test EXCLUDE_FROM_ALL ${magp_tests} test/test-runner.cc)
set_target_properties(magp-test PROPERTIES UNITY_BUILD ${MAGP_UNITY} UNITY_BUILD_BATCH_SIZE 7)
add_custom_target(tests DEPENDS magp-cli magp-test)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${magp_tests})
foreach(source ${magp_tests})
  file(READ ${source} text)
  string(REGEX MATCHALL "Suite\\([ \n]*\"magp-[a-z-]+" suites "${text}")
  list(TRANSFORM suites REPLACE ".*\"" "")
  foreach(suite ${suites})
    add_test(NAME ${suite} COMMAND magp-test --suite=${suite} --verbose)
    set_tests_properties(${suite} PROPERTIES SKIP_RETURN_CODE 77)
  endforeach()
endforeach()

file(GLOB examples CONFIGURE_DEPENDS examples/*.cc)
foreach(source ${examples})
  get_filename_component(name ${source} NAME_WE)
  magp_add_program(${name} EXCLUDE_FROM_ALL ${source})
  add_dependencies(tests ${name})
endforeach()

file(GLOB scripts CONFIGURE_DEPENDS test/cli/test_*.py)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${scripts})
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  file(READ ${script} text)
  # Each class is one test. A base class, which has no tests of its own, ends in Base.
  string(REGEX MATCHALL "\nclass [A-Za-z]+" classes "${text}")
  list(TRANSFORM classes REPLACE "\nclass " "${name}.")
  list(FILTER classes EXCLUDE REGEX "Base$")
  foreach(class ${classes})
    add_test(NAME ${class} COMMAND python3 -B runner.py ${class}
             WORKING_DIRECTORY ${CMAKE_SOURCE_DIR}/test/cli
    )
    set_tests_properties(
      ${class} PROPERTIES SKIP_RETURN_CODE 77
                          ENVIRONMENT "MAGP=$<TARGET_FILE:magp-cli>;XDG_CACHE_HOME=${CMAKE_BINARY_DIR}"
    )
  endforeach()
endforeach()

add_custom_target(benchmarks DEPENDS magp-cli)
file(GLOB benchmarks CONFIGURE_DEPENDS utils/benchmark/magp-*.cc)
foreach(source ${benchmarks})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(${name} PRIVATE magp)
  add_dependencies(benchmarks ${name})
endforeach()
