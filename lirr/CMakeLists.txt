add_layer(lirr . formula linear polyhedra prover)
target_link_libraries(lirr PUBLIC algebra PRIVATE CaDiCaL)
