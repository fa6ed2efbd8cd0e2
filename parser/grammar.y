/* One top-level S-expression of SMT-LIB 2.6. Every reduction that ends one is its state's only
 * action, so the parser accepts without asking for another token. What an expression means depends
 * on the declarations in force, and is decided in command.c and elaborate.c. */

%define api.pure full
%define api.prefix {smt_}
%define api.token.prefix {TOKEN_}
%lex-param {void *scanner}
%parse-param {void *scanner} {reader *r}
%expect 0

%code requires {
#include "parser/scanning.h"
}

%code provides {
void smt_scanner_start(reader *r);
int smt_lex(SMT_STYPE *value, void *scanner);
}

%code {
#define YYMAXDEPTH (4 * READER_MAX_DEPTH)
#define YYMALLOC(size) arena_take(r->mem, (size))
#define YYFREE(block) ((void)(block))

/* The only syntax error is the end of the input inside a list, which reader_next reports. */
static void smt_error(void *scanner, reader *r, const char *message) {
  (void)scanner;
  (void)r;
  (void)message;
}
}

%union {
  position where;
  size_t count;
}

%token ATOM
%token <where> '('
%type <count> items

%%

top
  : %empty
  | expression { YYACCEPT; }
  | ')' { scanning_flaw(r, r->token, "this parenthesis closes nothing"); YYACCEPT; }
  ;

expression
  : ATOM
  | '(' items ')' { scanning_list(r, $1, $2); }
  ;

items
  : %empty { $$ = 0; }
  | items expression { $$ = $1 + 1; }
  ;
