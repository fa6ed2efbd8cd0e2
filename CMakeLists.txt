cmake_minimum_required(VERSION 3.20)
project(idealhorn VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "Polynomial invariants of loops, for SMT-LIB Horn clauses")

option(IDEALHORN_TESTS "Build the tests" OFF)
option(IDEALHORN_WERROR "Treat warnings as errors" OFF)
set(IDEALHORN_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
include(GNUInstallDirs)

# Everything that is missing is named at once, with its Debian package.
set(missing "")
function(require_library target package header)
  find_path(${target}_INCLUDE_DIR ${header})
  find_library(${target}_LIBRARY NAMES ${ARGN})
  if(NOT ${target}_INCLUDE_DIR OR NOT ${target}_LIBRARY)
    set(missing "${missing}\n  ${target} (${package})" PARENT_SCOPE)
    return()
  endif()
  add_library(${target} UNKNOWN IMPORTED)
  set_target_properties(${target} PROPERTIES IMPORTED_LOCATION ${${target}_LIBRARY}
                        INTERFACE_INCLUDE_DIRECTORIES ${${target}_INCLUDE_DIR})
endfunction()

require_library(GMP libgmp-dev gmp.h gmp)
require_library(FLINT libflint-dev flint/flint.h flint)
require_library(CaDiCaL libcadical-dev ccadical.h cadical)
require_library(zlib zlib1g-dev zlib.h z)
if(EXISTS "${FLINT_INCLUDE_DIR}/flint/acb.h") # FLINT 3 has Arb in it
  add_library(Arb INTERFACE IMPORTED)
else()
  require_library(Arb libflint-arb-dev acb.h flint-arb arb)
  if(TARGET Arb) # Arb 2 includes FLINT's headers without their folder
    set_property(TARGET Arb APPEND PROPERTY INTERFACE_INCLUDE_DIRECTORIES ${FLINT_INCLUDE_DIR}/flint)
  endif()
endif()
find_package(Threads REQUIRED)
find_package(FLEX 2.6)
find_package(BISON 3.0)
foreach(tool FLEX BISON)
  if(NOT ${tool}_FOUND)
    string(TOLOWER ${tool} package)
    string(APPEND missing "\n  ${package} (${package})")
  endif()
endforeach()
if(missing)
  message(FATAL_ERROR "idealhorn needs the following; the Debian packages are in parentheses:${missing}")
endif()
target_link_libraries(CaDiCaL INTERFACE stdc++ m)

include(CheckSymbolExists)
set(CMAKE_REQUIRED_LIBRARIES FLINT GMP)
check_symbol_exists(flint_set_throw flint/flint.h HAVE_FLINT_SET_THROW)
unset(CMAKE_REQUIRED_LIBRARIES)
if(HAVE_FLINT_SET_THROW)
  add_compile_definitions(HAVE_FLINT_SET_THROW)
endif()

include(CheckIPOSupported)
check_ipo_supported(RESULT CMAKE_INTERPROCEDURAL_OPTIMIZATION_RELEASE)
if(IDEALHORN_TESTS AND CMAKE_C_COMPILER_ID STREQUAL GNU) # the tests link the plain code in these objects
  add_compile_options(-ffat-lto-objects)
endif()

add_compile_definitions(_GNU_SOURCE)
if(IDEALHORN_SANITIZE)
  add_compile_options(-fsanitize=${IDEALHORN_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${IDEALHORN_SANITIZE})
  add_compile_definitions(IDEALHORN_SANITIZED)
  if(CMAKE_C_COMPILER_ID STREQUAL GNU) # with instrumentation, GCC takes an fmpq for its first field
    add_compile_options(-Wno-stringop-overflow -Wno-stringop-overread)
  endif()
endif()

# For code that we write, as opposed to code that flex and bison do.
add_library(warnings INTERFACE)
target_compile_options(warnings INTERFACE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
  -Wno-sign-conversion -Wstrict-prototypes -Wmissing-prototypes -Wcast-qual -Wvla -Wundef
  -Wwrite-strings $<$<BOOL:${IDEALHORN_WERROR}>:-Werror>)

# A static library of all C files in some folders.
function(add_layer name)
  list(TRANSFORM ARGN APPEND /*.c OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} PRIVATE warnings)
endfunction()

add_subdirectory(algebra)
add_subdirectory(parser)
add_subdirectory(lirr)
add_subdirectory(solver)
if(IDEALHORN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
