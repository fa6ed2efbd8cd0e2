/* The tokens of SMT-LIB 2.6. Bytes above ASCII may also stand in unquoted symbols. */

%option reentrant bison-bridge prefix="smt_" extra-type="reader *"
%option 8bit nodefault noinput nounput noyywrap
/* No isatty, and no look-ahead past a complete token. The first would undo the second. */
%option never-interactive interactive
%option noyyalloc noyyrealloc noyyfree

%top{
#include "parser/grammar.h"

#define YYSTYPE SMT_STYPE
#define YY_READ_BUF_SIZE (1 << 16)
#define YY_BUF_SIZE (1 << 17)
}

%{
#define YY_INPUT(buffer, result, size) ((result) = (int)scanning_input(yyextra, (buffer), (size)))
#define YY_USER_ACTION scanning_advance(yyextra, yytext, (size_t)yyleng);
#define YY_FATAL_ERROR(message) fail(smt_get_extra(yyscanner)->mem, (position){0}, "%s", (message))

#define ATOM(kind) (scanning_atom(yyextra, (kind), yytext, (size_t)yyleng), TOKEN_ATOM)
#define UNCLOSED(message) (yyextra->result.truncated = true, FLAW(message))
#define FLAW(message) (scanning_flaw(yyextra, yyextra->token, (message)), ATOM(SEXPR_STRING))
%}

initial  [a-zA-Z~!@$%^&*_\-+=<>.?/\x80-\xff]
letter   ({initial}|[0-9])

%%

[ \t\r\n\f\v]+|\xc2\xa0|\xef\xbb\xbf  ;
;[^\n\r]*                 ;
"("                       { yylval->where = scanning_open(yyextra); return '('; }
")"                       { return ')'; }
[0-9]+                    { return ATOM(SEXPR_NUMERAL); }
[0-9]+"."[0-9]*           { return ATOM(SEXPR_DECIMAL); }
#b[01]+|#x[0-9a-fA-F]+    { return ATOM(SEXPR_BITS); }
{initial}{letter}*        { return ATOM(SEXPR_SYMBOL); }
:{letter}+                { return ATOM(SEXPR_KEYWORD); }
\|[^|]*\|                 { scanning_quoted_symbol(yyextra, yytext, (size_t)yyleng); return TOKEN_ATOM; }
\"([^"]|\"\")*\"          { scanning_string(yyextra, yytext, (size_t)yyleng); return TOKEN_ATOM; }
[0-9#]{letter}*           { return FLAW("malformed number"); }
\|[^|]*                   { return UNCLOSED("this quoted symbol is never closed"); }
\"([^"]|\"\")*            { return UNCLOSED("this string is never closed"); }
.                         { scanning_bad_byte(yyextra, (unsigned char)*yytext); return TOKEN_ATOM; }

%%

/* Each block starts with its size, which flex does not pass when it reallocates. */
void *smt_alloc(yy_size_t size, yyscan_t scanner) {
  size_t *block = arena_take(smt_get_extra(scanner)->home, sizeof *block + size);
  *block = size;
  return block + 1;
}

void *smt_realloc(void *old, yy_size_t size, yyscan_t scanner) {
  void *grown = smt_alloc(size, scanner);
  return old ? memcpy(grown, old, smaller(size, ((size_t *)old)[-1])) : grown;
}

void smt_free(void *block, yyscan_t scanner) {
  (void)block;
  (void)scanner;
}

void smt_scanner_start(reader *r) { smt_lex_init_extra(r, &r->scanner); }
