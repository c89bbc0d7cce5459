/* A test: a log and many totals, with generated headers and the real server's answers. It takes the
 * meter's place on the board, and answers any line. */
#include "../meter.h"
#include "logged.h" /* from `fold-dcs constants --log-column energy:3 --sum energy --any-totals` */
#include "pinned.h" /* the same, from a commitment to the same rows */

static const int64_t CELLS[] = {
#include "cells.inc"
};
static const uint8_t RECEIPT[] = {
#include "receipt.inc"
};
static const uint8_t PROOF[] = {
#include "proof.inc"
};
enum { ROWS = sizeof CELLS / sizeof *CELLS, PARTS = 4, ROWS_IN_A_PART = ROWS / PARTS };

static fold_dcs_status append(const fold_dcs_key *key, uint8_t *log) {
    fold_dcs_task task;
    fold_dcs_start_receipt(&task, key, log, FOLD_DCS_LOG_SIZE(1), CELLS, ROWS,
                           fold_dcs_hinted(RECEIPT, sizeof RECEIPT));
    return fold_dcs_finish(&task);
}

/* Checks each part's total, with `error` added, against the log or else the pinned table. */
static fold_dcs_status audit(const fold_dcs_key *key, const uint8_t *log, int64_t error) {
    fold_dcs_total totals[PARTS];
    for (size_t part = 0; part < PARTS; part++) {
        size_t first = part * ROWS_IN_A_PART, end = first + ROWS_IN_A_PART;
        int64_t total = error;
        for (size_t row = first; row < end; row++) total += CELLS[row];
        if (!logged_total(&totals[part], first, end, total)) return FOLD_DCS_REJECTED;
    }
    fold_dcs_task task;
    fold_dcs_proof proof = fold_dcs_hinted(PROOF, sizeof PROOF);
    uint8_t statement[LOGGED_STATEMENT_SIZE];
    if (log) {
        if (!logged_statement(statement, log, FOLD_DCS_LOG_SIZE(1))) return FOLD_DCS_REJECTED;
        fold_dcs_start_log_totals(&task, key, log, FOLD_DCS_LOG_SIZE(1), statement,
                                  sizeof statement, totals, PARTS, proof);
    } else {
        if (!pinned_statement(statement)) return FOLD_DCS_REJECTED;
        fold_dcs_start_totals(&task, key, PINNED_ROWS, statement, sizeof statement, totals, PARTS,
                              proof);
    }
    return fold_dcs_finish(&task);
}

void meter_serve(const fold_dcs_key *key) {
    uint8_t log[FOLD_DCS_LOG_SIZE(1)];
    board_write("ready\n");
    bool works = fold_dcs_log_empty(log, sizeof log, 1) == FOLD_DCS_OK &&
                 audit(key, log, 0) == FOLD_DCS_NO_SUCH_ROWS &&
                 append(key, log) == FOLD_DCS_OK &&
                 /* Its hints are for the old state, and a refusal leaves the log as it was. */
                 append(key, log) == FOLD_DCS_MALFORMED_PROOF &&
                 audit(key, log, 0) == FOLD_DCS_OK && audit(key, log, 1) == FOLD_DCS_FALSE_SUM &&
                 audit(key, NULL, 0) == FOLD_DCS_OK && audit(key, NULL, 1) == FOLD_DCS_FALSE_SUM;
    board_write(works ? "works\n" : "fails\n");
}
