# SPDX-License-Identifier: GPL-2.0-only
#
# Joins the report's HTML, CSS, scripts and schema into one page, and writes it as C++:
#
#   cmake -DPAGE=model/output/page -DOUTPUT=page.cc -P cmake/magp-embed.cmake
#
# The scripts are modules, so that a linter can follow them, but a page in one file cannot import.
# They are therefore joined into one module without their import and export words, so top-level
# names must be unique among them.
cmake_minimum_required(VERSION 3.16)

# A content security policy names what may run by its SHA-256 in base 64.
function(policy_hash text result)
  set(digits ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/)
  string(SHA256 hex "${text}")
  set(encoded "")
  foreach(start RANGE 0 63 3)
    string(SUBSTRING "${hex}00" ${start} 3 twelveBits)
    foreach(part "/ 64" "% 64")
      math(EXPR index "0x${twelveBits} ${part}")
      string(SUBSTRING ${digits} ${index} 1 digit)
      string(APPEND encoded ${digit})
    endforeach()
  endforeach()
  string(SUBSTRING ${encoded} 0 43 encoded)
  set(${result} "'sha256-${encoded}='" PARENT_SCOPE)
endfunction()

function(append_array name text)
  file(WRITE "${OUTPUT}.bytes" "${text}")
  file(READ "${OUTPUT}.bytes" hex HEX)
  file(REMOVE "${OUTPUT}.bytes")
  string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${hex}")
  set(code "${code}extern const char ${name}[] = {${bytes}0};\n" PARENT_SCOPE)
endfunction()

# Adds a module to SCRIPT, once, after those that it imports.
function(append_module module)
  list(APPEND added ${module})
  file(READ "${PAGE}/${module}" text)
  string(REGEX MATCHALL "from \"\\./[a-z-]+\\.js" imports "${text}")
  list(TRANSFORM imports REPLACE ".*/" "")
  foreach(import ${imports})
    if(NOT import IN_LIST added)
      append_module(${import})
    endif()
  endforeach()
  string(REGEX REPLACE "\nimport [^;]*;" "" text "${text}")
  string(REPLACE "\nexport " "\n" text "${text}")
  set(SCRIPT "${SCRIPT}${text}" PARENT_SCOPE)
  set(added ${added} PARENT_SCOPE)
endfunction()

get_filename_component(PAGE "${PAGE}" ABSOLUTE)
append_module(main.js)
file(READ "${PAGE}/style.css" STYLE)
file(READ "${PAGE}/schema.json" SCHEMA)
file(READ "${PAGE}/page.html" page)
policy_hash("${SCRIPT}" SCRIPT_HASH)
policy_hash("${STYLE}" STYLE_HASH)
string(CONFIGURE "${page}" page @ONLY)

set(code "namespace ns3::magp\n{\n")
append_array(REPORT_PAGE "${page}")
append_array(REPORT_SCHEMA "${SCHEMA}")
file(WRITE "${OUTPUT}" "${code}}\n")
