/* Checks totals of a pinned column. A request is one line: FIRST END TOTAL PROOF-IN-HEX. */
#include "meter.h"

#include <stdbool.h>

#include "energy.h" /* from `fold-dcs constants --language c` */

enum { LONGEST_PROOF = 1024, MOST_POINTS = 12, MOST_DIGITS = 18 };

/* NULL if the total is proved, or else the reason. */
static const char *check(const fold_dcs_key *key, uint64_t first, uint64_t end, int64_t total,
                         const uint8_t *proof, size_t length) {
    uint8_t statement[ENERGY_STATEMENT_SIZE];
    if (!energy_statement(statement, first, end, total)) return "no such rows";

    fold_dcs_cost cost;
    fold_dcs_status status =
        fold_dcs_estimate_cost(&cost, statement, sizeof statement, proof, length);
    if (status != FOLD_DCS_OK) return fold_dcs_status_text(status);
    if (cost.points > MOST_POINTS) return "the proof would take too long";

    status = fold_dcs_verify(key, statement, sizeof statement, proof, length);
    return status == FOLD_DCS_OK ? NULL : fold_dcs_status_text(status);
}

/* The functions below share one byte of look-ahead, `next`. */

static bool ends_line(int byte) { return byte < 0 || byte == '\n' || byte == '\r'; }

static int hex_digit(int byte) {
    if (byte >= '0' && byte <= '9') return byte - '0';
    if (byte >= 'A' && byte <= 'F') return byte - 'A' + 10;
    return byte >= 'a' && byte <= 'f' ? byte - 'a' + 10 : -1;
}

/* A number and the space after it. */
static bool read_number(int *next, int64_t *number) {
    bool negative = *next == '-';
    int digits = 0;
    if (negative) *next = board_read();
    for (*number = 0; *next >= '0' && *next <= '9'; *next = board_read()) {
        if (++digits > MOST_DIGITS) return false;
        *number = *number * 10 + (negative ? '0' - *next : *next - '0');
    }
    if (digits == 0 || *next != ' ') return false;
    *next = board_read();
    return true;
}

static bool read_proof(int *next, uint8_t *proof, size_t *length) {
    for (*length = 0; !ends_line(*next); *next = board_read()) {
        int high = hex_digit(*next);
        int low = hex_digit(*next = board_read());
        if (high < 0 || low < 0 || *length == LONGEST_PROOF) return false;
        proof[(*length)++] = (uint8_t)(high << 4 | low);
    }
    return true;
}

static const char *answer(const fold_dcs_key *key, int *next) {
    int64_t first, end, total;
    uint8_t proof[LONGEST_PROOF];
    size_t length;
    if (read_number(next, &first) && read_number(next, &end) && read_number(next, &total) &&
        read_proof(next, proof, &length)) {
        return check(key, (uint64_t)first, (uint64_t)end, total, proof, length);
    }
    while (!ends_line(*next)) *next = board_read();
    return "expected FIRST END TOTAL PROOF";
}

void meter_serve(const fold_dcs_key *key) {
    board_write("ready\n");
    for (int next = board_read(); next >= 0; next = board_read()) {
        if (ends_line(next)) continue;
        const char *reason = answer(key, &next);
        board_write(reason ? "rejected: " : "accepted");
        board_write(reason ? reason : "");
        board_write("\n");
    }
}
