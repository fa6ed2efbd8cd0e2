# Arenas, containers and the budget. They know nothing of algebra, and every layer uses them.
add_layer(support support)
target_include_directories(support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})

add_layer(algebra polynomial ideal solvable)
target_link_libraries(algebra PUBLIC support Arb FLINT GMP m)
