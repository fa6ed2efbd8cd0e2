add_layer(lirr . formula sat simplex linear polyhedra prover)
target_link_libraries(lirr PUBLIC algebra PRIVATE CaDiCaL)
