add_layer(solver horn summary engine script)
target_include_directories(solver PUBLIC include)
target_compile_definitions(solver PRIVATE IDEALHORN_VERSION="${PROJECT_VERSION}")
target_link_libraries(solver PUBLIC parser lirr Threads::Threads)

add_executable(program main.c)
target_link_libraries(program PRIVATE solver warnings)
set_target_properties(program PROPERTIES OUTPUT_NAME idealhorn RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
