// A test, in C++: the verifier in a program that also uses the C library and, with -DNEIGHBOUR,
// another Rust library. It takes the meter's place on the board, and answers any line.
#include <math.h>
#include <string.h>

#include "energy.h"
#include "fold_dcs.h"

extern "C" {
#include "../meter.h"
bool neighbour_accepts(const uint8_t *key, const uint8_t *statement, size_t statement_length,
                       const uint8_t *proof, size_t proof_length);
}

static const uint8_t PROOF[] = {
#include "morning.inc"
};

static bool all_agree(const fold_dcs_key *key, int64_t total, fold_dcs_status expected) {
    uint8_t statement[ENERGY_STATEMENT_SIZE], proof[sizeof PROOF];
    memcpy(proof, PROOF, sizeof proof);
    if (!energy_statement(statement, 24, 48, total)) return false;
#ifdef NEIGHBOUR
    if (neighbour_accepts(ENERGY_KEY, statement, sizeof statement, proof, sizeof proof) !=
        (expected == FOLD_DCS_OK)) return false;
#endif
    return fold_dcs_verify(key, statement, sizeof statement, proof, sizeof proof) == expected;
}

void meter_serve(const fold_dcs_key *key) {
    board_write("ready\n");
    bool works = all_agree(key, 3353, FOLD_DCS_OK) && all_agree(key, 3354, FOLD_DCS_FALSE_SUM) &&
                 sinf(1.0f) > 0.841f && sinf(1.0f) < 0.842f;
    board_write(works ? "works\n" : "fails\n");
}
