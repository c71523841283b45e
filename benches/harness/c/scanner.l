/* flex at its fastest: the text is scanned in place, and the consumer is inside the loop. */

%option noyywrap nounput noinput never-interactive batch

%{
#include "driver.h"

#define YY_DECL static uint64_t run(const char *text, int listing)
#define SKIP
#define TOKEN(code) checksum = consume(checksum, code, yytext - text, yytext - text + yyleng, listing)
%}

%%
    uint64_t checksum = 0;
@RULES@
.|\n { TOKEN(ERROR); }
<<EOF>> { return checksum; }
%%

static uint64_t scan(char *text, size_t length, int listing) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    uint64_t checksum = run(text, listing);
    yy_delete_buffer(buffer);
    return checksum;
}
