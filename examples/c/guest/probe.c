/* A test: runs cases.bin through the C interface, and measures each way of calling. It takes the
 * meter's place on the board. A case is a kind, then fields that each start with their length. */
#include <stdbool.h>
#include <string.h>

#include "../meter.h"
#include "energy.h"

__asm__(".pushsection .rodata.cases, \"a\"\n"
        ".balign 8\n"
        "cases: .incbin \"cases.bin\"\n"
        ".popsection");
extern const uint64_t cases[];

enum kind { END, PLAIN, HINTED, TOTALS, RECEIPT };
/* These are reported in this order. */
struct worst { uint32_t verify, verify_hinted, prepare_key, task, step_instructions; };
struct field { const uint8_t *bytes; size_t length; };

#define TIMER ((volatile uint32_t *)0x40000000)
enum { CONTROL, VALUE, RELOAD, INSTRUCTIONS_IN_A_TICK = 40, PAINTED_WORDS = 8192 };
#define PAINT 0x5a1e7e3bu

static void raise_to(uint32_t *worst, uint32_t value) {
    if (value > *worst) *worst = value;
}

/* Macros, so that the calls are made from the frame whose end is known. */
#define MEASURE_STACK(worst, ...) do { \
    volatile uint32_t *top, *word; \
    __asm__ volatile("mov %0, sp" : "=r"(top)); \
    for (word = top - PAINTED_WORDS; word < top; word++) *word = PAINT; \
    __VA_ARGS__; \
    for (word = top - PAINTED_WORDS; *word == PAINT; word++) {} \
    raise_to(&(worst), 4 * (uint32_t)(top - word)); \
} while (0)

#define TIME(call) do { \
    uint32_t before = TIMER[VALUE]; \
    call; \
    raise_to(&worst->step_instructions, (before - TIMER[VALUE]) * INSTRUCTIONS_IN_A_TICK); \
} while (0)

#define RUN_TASK(start) MEASURE_STACK(worst->task, { \
    TIME(start); \
    do TIME(status = fold_dcs_step(&task)); while (status == FOLD_DCS_PENDING); \
})

static struct field take(const uint64_t **next) {
    struct field field = {(const uint8_t *)(*next + 1), (size_t)**next};
    *next += 1 + (field.length + 7) / 8;
    return field;
}

/* The verdict in steps, or FOLD_DCS_REJECTED if another call disagrees. */
static fold_dcs_status run(uint64_t kind, const uint64_t **next, struct worst *worst) {
    struct field key = take(next), claim = take(next), items = take(next), proof = take(next);
    fold_dcs_proof either = fold_dcs_either(proof.bytes, proof.length);
    fold_dcs_key prepared;
    fold_dcs_task task;
    fold_dcs_status status, at_once;
    MEASURE_STACK(worst->prepare_key, at_once = fold_dcs_prepare_key(&prepared, key.bytes, key.length));
    RUN_TASK(fold_dcs_start_key(&task, &prepared, key.bytes, key.length));
    if (status != FOLD_DCS_OK || at_once != FOLD_DCS_OK) return FOLD_DCS_REJECTED;
    MEASURE_STACK(worst->task, status = fold_dcs_check_key(&prepared, key.bytes, key.length));
    if (status != FOLD_DCS_OK) return FOLD_DCS_REJECTED;

    if (kind == TOTALS) {
        RUN_TASK(fold_dcs_start_totals(&task, &prepared, UINT64_MAX, claim.bytes, claim.length,
                                       (const fold_dcs_total *)(const void *)items.bytes,
                                       items.length / sizeof(fold_dcs_total), either));
        return status;
    }
    if (kind == RECEIPT) {
        uint8_t log[FOLD_DCS_LOG_SIZE(8)], statement[ENERGY_STATEMENT_SIZE], column = 0;
        fold_dcs_log_info info;
        fold_dcs_total total = {0, 0, 0};
        bool works = energy_statement(statement, 0, 0, 0);
        MEASURE_STACK(worst->task, {
            works &= fold_dcs_log_empty(log, sizeof log, 8) == FOLD_DCS_OK;
            works &= fold_dcs_log_read(&info, claim.bytes, claim.length) == FOLD_DCS_OK;
            works &= fold_dcs_log_statement(statement, sizeof statement, claim.bytes, claim.length,
                                            &column, 1) == FOLD_DCS_OK;
        });
        /* Only its start differs from that of other totals, so it needs no true proof. */
        RUN_TASK(fold_dcs_start_log_totals(&task, &prepared, claim.bytes, claim.length, statement,
                                           sizeof statement, &total, 1, either));
        if (!works || status != FOLD_DCS_MALFORMED_PROOF) return FOLD_DCS_REJECTED;

        memcpy(log, claim.bytes, claim.length);
        RUN_TASK(fold_dcs_start_receipt(&task, &prepared, log, claim.length,
                                        (const int64_t *)(const void *)items.bytes,
                                        items.length / sizeof(int64_t), either));
        return status;
    }
    fold_dcs_cost cost;
    MEASURE_STACK(worst->task, status = fold_dcs_estimate_cost(
        &cost, claim.bytes, claim.length, proof.bytes, proof.length));
    if (status != FOLD_DCS_OK) return status;
    if (kind == PLAIN) {
        MEASURE_STACK(worst->verify, at_once = fold_dcs_verify(
            &prepared, claim.bytes, claim.length, proof.bytes, proof.length));
    } else {
        MEASURE_STACK(worst->verify_hinted, at_once = fold_dcs_verify_hinted(
            &prepared, claim.bytes, claim.length, proof.bytes, proof.length));
    }
    RUN_TASK(fold_dcs_start_proof(&task, &prepared, claim.bytes, claim.length, either));
    return status == at_once ? status : FOLD_DCS_REJECTED;
}

static void write_number(uint32_t number) {
    char digits[12] = {[10] = ' '}, *first = digits + 10;
    do *--first = (char)('0' + number % 10); while (number /= 10);
    board_write(first);
}

/* Writes one line: each case's status, and then the worst figures. */
void meter_serve(const fold_dcs_key *unused) {
    (void)unused;
    struct worst worst = {0};
    TIMER[RELOAD] = TIMER[VALUE] = UINT32_MAX;
    TIMER[CONTROL] = 1;
    board_write("ready\n");
    for (const uint64_t *next = cases; *next != END;) {
        uint64_t kind = *next++;
        write_number((uint32_t)run(kind, &next, &worst));
    }
    uint32_t figures[sizeof worst / sizeof(uint32_t)];
    memcpy(figures, &worst, sizeof worst);
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++) write_number(figures[i]);
    board_write("\n");
}
