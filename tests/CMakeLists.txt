add_executable(groebner_timer bench/groebner_timer.c)
target_link_libraries(groebner_timer PRIVATE algebra warnings)
