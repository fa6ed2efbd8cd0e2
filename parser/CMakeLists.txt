bison_target(grammar grammar.y ${CMAKE_CURRENT_BINARY_DIR}/grammar.c
             DEFINES_FILE ${CMAKE_CURRENT_BINARY_DIR}/grammar.h COMPILE_FLAGS -Wall)
flex_target(lexer lexer.l ${CMAKE_CURRENT_BINARY_DIR}/lexer.c)
add_flex_bison_dependency(lexer grammar)

add_layer(parser . z3)
target_sources(parser PRIVATE ${BISON_grammar_OUTPUTS} ${FLEX_lexer_OUTPUTS})
set_source_files_properties(${BISON_grammar_OUTPUT_SOURCE} ${FLEX_lexer_OUTPUTS} PROPERTIES COMPILE_OPTIONS -w)
target_include_directories(parser PRIVATE ${PROJECT_BINARY_DIR})
target_link_libraries(parser PUBLIC support GMP PRIVATE zlib)
