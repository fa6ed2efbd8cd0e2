find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

# To optimise the whole solver again at each link would take most of the build. So beside the tests, only the programs are.
if(CMAKE_C_COMPILER_ID STREQUAL GNU)
  set(CMAKE_INTERPROCEDURAL_OPTIMIZATION_RELEASE OFF)
  add_link_options(-fno-lto)
  target_link_options(library PRIVATE -fno-lto)
endif()

add_library(check STATIC check.c reading.c)
target_link_libraries(check PUBLIC solver warnings)

foreach(source algebra/poly_test algebra/relations_test algebra/closure_test algebra/groebner_cases
        algebra/machine_test lirr/linear_test lirr/consequence_test lirr/lemmas_test lirr/concise_test
        law/library_test law/termination_test
        solver/laws_test solver/scheduler_test solver/array_laws_test
        solver/view_test solver/view_laws_test solver/forger solver/lemma_printer lirr/dialogue_printer)
  cmake_path(GET source FILENAME name)
  add_executable(${name} ${source}.c)
  target_link_libraries(${name} PRIVATE check)
  if(name MATCHES _test$)
    add_test(NAME ${source} COMMAND ${name})
  endif()
endforeach()

add_executable(failures_test solver/failures_test.c)
target_include_directories(failures_test PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(failures_test PRIVATE library Arb FLINT GMP warnings ${CMAKE_DL_LIBS})
set_target_properties(failures_test PROPERTIES ENABLE_EXPORTS ON)
add_test(NAME solver/failures_test COMMAND failures_test)
# What a library held when it failed is leaked on purpose.
set_tests_properties(solver/failures_test PROPERTIES ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)

add_executable(api_test solver/api_test.c)
target_link_libraries(api_test PRIVATE library warnings Threads::Threads)
add_test(NAME solver/api_test COMMAND api_test)
set_tests_properties(solver/api_test PROPERTIES LABELS threads)

add_executable(client client/client.c)
target_link_libraries(client PRIVATE library warnings)

add_executable(groebner_timer bench/groebner_timer.c)
target_link_libraries(groebner_timer PRIVATE algebra warnings)

add_executable(fuzz_parser fuzz/fuzz_parser.c)
target_link_libraries(fuzz_parser PRIVATE parser warnings)
if(IDEALHORN_SANITIZE MATCHES fuzzer)
  target_compile_definitions(fuzz_parser PRIVATE WITH_LIBFUZZER)
  target_link_options(fuzz_parser PRIVATE -fsanitize=fuzzer)
endif()
file(GLOB fuzz_inputs CONFIGURE_DEPENDS fuzz/inputs/*)
add_test(NAME parser/fuzz_inputs COMMAND fuzz_parser ${fuzz_inputs})

# Those in release/ need the optimised build: they install it, or measure its memory.
file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.py)
foreach(script ${scripts})
  cmake_path(GET script PARENT_PATH folder)
  add_test(NAME ${script} COMMAND Python3::Interpreter -B -m unittest ${script} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${script} PROPERTIES LABELS ${folder}
                       ENVIRONMENT "IDEALHORN_BUILD=${PROJECT_BINARY_DIR};IDEALHORN_SANITIZED=${IDEALHORN_SANITIZE}")
endforeach()
