/* re2c at its fastest: a NUL sentinel, no bounds checks, and the consumer inside the loop. */

#include "driver.h"

#define SKIP continue
#define TOKEN(code) checksum = consume(checksum, code, start - text, YYCURSOR - text, listing); continue

static inline __attribute__((always_inline)) uint64_t run(const unsigned char *text, int listing) {
    const unsigned char *YYCURSOR = text, *YYMARKER = text;
    uint64_t checksum = 0;
    for (;;) {
        const unsigned char *start = YYCURSOR;
/*!re2c
re2c:define:YYCTYPE = "unsigned char";
re2c:yyfill:enable = 0;
@RULES@
[\x00] { return checksum; }
* { TOKEN(ERROR); }
*/
    }
}

static uint64_t scan(char *text, size_t length, int listing) {
    return listing ? run((unsigned char *)text, 1) : run((unsigned char *)text, 0);
}
