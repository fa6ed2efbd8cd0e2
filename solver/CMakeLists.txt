# What the audit shares with the solver, beyond the parser.
add_layer(reading law/termination horn/rules)
target_link_libraries(reading PUBLIC parser)

add_layer(solver task law theory theory/words theory/data theory/quantified horn horn/knowledge horn/preprocess horn/replay horn/run view view/data check check/certificate check/certificate/quantified summary
          engine engine/arrays engine/candidates engine/conjecture engine/explore engine/induction engine/pdr engine/resolution engine/summary engine/testing engine/unroll
          search search/loop search/queries search/terms script script/commands script/text)
target_include_directories(solver PUBLIC include)
target_compile_definitions(solver PRIVATE IDEALHORN_VERSION="${PROJECT_VERSION}")
target_link_libraries(solver PUBLIC reading lirr Threads::Threads)

add_library(library SHARED script/api.c)
target_compile_definitions(library PRIVATE IDEALHORN_VERSION="${PROJECT_VERSION}")
target_include_directories(library INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(library PRIVATE solver warnings)
# FLINT keeps pointers to our handlers, so the library must stay loaded.
target_link_options(library PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/package/exports.map LINKER:-z,nodelete)
# The SOVERSION changes only when a program that was linked with an earlier release would break.
set_target_properties(library PROPERTIES OUTPUT_NAME idealhorn EXPORT_NAME idealhorn VERSION ${PROJECT_VERSION}
                      SOVERSION 0 LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The program carries its own copy of the layers, so that it runs from anywhere.
add_executable(program main.c)
target_link_libraries(program PRIVATE solver warnings)
set_target_properties(program PROPERTIES OUTPUT_NAME idealhorn RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

file(GLOB audit_sources CONFIGURE_DEPENDS audit/*.c)
add_executable(audit ${audit_sources})
target_link_libraries(audit PRIVATE reading warnings Threads::Threads)
set_target_properties(audit PROPERTIES OUTPUT_NAME idealhorn-audit RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(program audit)

include(package/install.cmake)
