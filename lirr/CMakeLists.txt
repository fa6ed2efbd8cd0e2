add_layer(lirr .)
target_link_libraries(lirr PUBLIC algebra PRIVATE CaDiCaL)
