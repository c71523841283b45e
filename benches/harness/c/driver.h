/* A C peer's side of the protocol that src/peer.rs describes. The includer defines `scan`. */

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { ERROR = 255 };

static uint64_t *records;
static uint64_t record_count;

/* Gives the checksum of the tokens, and records them if `listing`. Two NULs follow the text. */
static uint64_t scan(char *text, size_t length, int listing);

/* The consumer of benches/lexers/jobs.rs. */
static inline uint64_t consume(uint64_t checksum, uint64_t code, uint64_t start, uint64_t end, int listing) {
    if (__builtin_expect(listing, 0)) {
        uint64_t *record = records + 3 * record_count++;
        record[0] = code;
        record[1] = start;
        record[2] = end;
    }
    return (checksum << 5 | checksum >> 59) + ((code + start * 8) ^ end << 24);
}

static uint64_t nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

/* Times one piece, after which the two NULs are put for a moment. */
static void time_piece(char *piece, size_t length) {
    char hidden[2];
    memcpy(hidden, piece + length, 2);
    memset(piece + length, 0, 2);
    uint64_t start = nanoseconds();
    uint64_t checksum = scan(piece, length, 0);
    uint64_t round[] = {nanoseconds() - start, checksum};
    memcpy(piece + length, hidden, 2);
    fwrite(round, sizeof round, 1, stdout);
}

int main(int argc, char **argv) {
    FILE *file = argc == 4 ? fopen(argv[3], "rb") : NULL;
    if (!file || fseek(file, 0, SEEK_END)) {
        fputs("expected the arguments GRAMMAR JOB FILE, with a readable file\n", stderr);
        return 1;
    }
    size_t length = ftell(file);
    rewind(file);
    char *text = calloc(length + 2, 1);
    records = calloc(length + 1, 3 * sizeof *records);
    if (!text || !records || fread(text, 1, length, file) != length) {
        perror(argv[3]);
        return 1;
    }
    char *request = NULL;
    for (size_t room = 0; getline(&request, &room, stdin) > 0; fflush(stdout)) {
        if (strcmp(request, "list\n") == 0) {
            record_count = 0;
            scan(text, length, 1);
            fwrite(&record_count, sizeof record_count, 1, stdout);
            fwrite(records, 3 * sizeof *records, record_count, stdout);
        }
        char *cuts = request;
        for (size_t start = 0, end; (end = strtoull(cuts, &cuts, 10)) > start && end <= length; start = end) {
            time_piece(text + start, end - start);
        }
    }
    return 0;
}
