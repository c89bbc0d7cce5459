/* The Fold-DCS verifier. Generated from c/src: do not edit. See docs/c.md. */

#ifndef FOLD_DCS_H
#define FOLD_DCS_H

#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define FOLD_DCS_MUST_USE __attribute__((warn_unused_result))
#else
#define FOLD_DCS_MUST_USE
#endif

/**
 * The bytes in a log of this many columns.
 */
#define FOLD_DCS_LOG_SIZE(columns) (72 + 48 * (columns))

/**
 * The 32-bit words in a prepared key.
 */
#define FOLD_DCS_KEY_WORDS 1707

/**
 * The most bytes of stack that `fold_dcs_verify` takes. Add your own frames and interrupts.
 */
#define FOLD_DCS_STACK_VERIFY 7168

/**
 * The same for `fold_dcs_verify_hinted`.
 */
#define FOLD_DCS_STACK_VERIFY_HINTED 7168

/**
 * The same for `fold_dcs_prepare_key`.
 */
#define FOLD_DCS_STACK_PREPARE_KEY 3072

/**
 * The same for starting or stepping a task, and for every other function.
 */
#define FOLD_DCS_STACK_TASK 5632

/**
 * `FOLD_DCS_OK`, or why nothing was proved. Later releases may add codes, but change none.
 */
typedef int32_t fold_dcs_status;

/**
 * A prepared key: filled by `fold_dcs_prepare_key`, or the very bytes that
 * `fold-dcs key --prepared` writes, aligned to 4. It may lie in flash.
 */
typedef struct {
  uint32_t opaque[FOLD_DCS_KEY_WORDS];
} fold_dcs_key;

/**
 * Work that is under way. A `fold_dcs_start_` function begins it, in place of any that was here,
 * and `fold_dcs_step` or `fold_dcs_finish` gives its verdict. To give up, just stop stepping.
 *
 * Until the verdict, the task must stay where it is, and so must EVERY buffer that it was started
 * with, UNCHANGED. Whoever can alter a proof between two steps can prove anything.
 */
typedef struct {
  uint64_t opaque[512];
  size_t opaque_pointers[416];
} fold_dcs_task;

/**
 * What a log's bytes say.
 */
typedef struct {
  /**
   * The state to send to the server with a batch. It points into the log.
   */
  const uint8_t *state;
  /**
   * The bytes in that state.
   */
  size_t state_length;
  /**
   * The rows so far.
   */
  uint32_t rows;
  /**
   * The cells in a row.
   */
  uint8_t columns;
} fold_dcs_log_info;

/**
 * A proof or a receipt, and the form that it must have. Make one only with `fold_dcs_plain`,
 * `fold_dcs_hinted` or `fold_dcs_either`: firmware links just the forms that it names.
 */
typedef struct {
  const uint8_t *bytes;
  size_t length;
  const void *form;
} fold_dcs_proof;

/**
 * An upper bound on the work of verifying one proof.
 */
typedef struct {
  /**
   * The points to decode and multiply.
   */
  uint32_t points;
  /**
   * All other work, in multiplications of scalars.
   */
  uint32_t scalar_operations;
} fold_dcs_cost;

/**
 * The claim that the rows from `first` to before `end` add up to `total`.
 */
typedef struct {
  /**
   * The first row, counted from 0.
   */
  uint64_t first;
  /**
   * The row after the last.
   */
  uint64_t end;
  /**
   * The answer, times the power of ten that the generated header gives.
   */
  int64_t total;
} fold_dcs_total;

/**
 * Done, or accepted.
 */
#define FOLD_DCS_OK 0

/**
 * A pointer is null or misaligned, or a length is impossible.
 */
#define FOLD_DCS_BAD_ARGUMENT 1

/**
 * The key is malformed, damaged or not prepared.
 */
#define FOLD_DCS_MALFORMED_KEY 2

/**
 * The statement, or a commitment in it, is malformed.
 */
#define FOLD_DCS_MALFORMED_STATEMENT 3

/**
 * The proof is malformed, or does not fit the statement.
 */
#define FOLD_DCS_MALFORMED_PROOF 4

/**
 * The proof fails the sum check.
 */
#define FOLD_DCS_FALSE_SUM 5

/**
 * The proof fails the consistency check.
 */
#define FOLD_DCS_FALSE_CONSISTENCY 6

/**
 * The proof fails the opening's pairing check.
 */
#define FOLD_DCS_FALSE_OPENING 7

/**
 * The library was built without the proof's opening.
 */
#define FOLD_DCS_UNSUPPORTED 8

/**
 * The statement has an external polynomial, which only the Rust interface handles.
 */
#define FOLD_DCS_NEEDS_SUBCLAIM 9

/**
 * Rejected for a reason that has no code of its own.
 */
#define FOLD_DCS_REJECTED 10

/**
 * The task needs more steps. This is no verdict.
 */
#define FOLD_DCS_PENDING 11

/**
 * The task was never started, was moved, or has already given its verdict.
 */
#define FOLD_DCS_NO_TASK 12

/**
 * The prepared key is sound, but was made from another key.
 */
#define FOLD_DCS_WRONG_KEY 13

/**
 * The log's bytes are blank, damaged or of the wrong length.
 */
#define FOLD_DCS_MALFORMED_LOG 14

/**
 * The batch is empty, is not whole rows, or would take the log to 2^32 rows.
 */
#define FOLD_DCS_MALFORMED_BATCH 15

/**
 * A range is backwards or ends beyond the rows that there are, or there is no range.
 */
#define FOLD_DCS_NO_SUCH_ROWS 16

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Checks the 100 bytes that `fold-dcs key` writes, and prepares them in `prepared`.
 *
 * # Safety
 *
 * `prepared` is writable, `key` has `key_length` readable bytes, and they do not overlap.
 */
FOLD_DCS_MUST_USE
fold_dcs_status fold_dcs_prepare_key(fold_dcs_key *prepared,
                                     const uint8_t *key,
                                     size_t key_length);

/**
 * Starts the work of `fold_dcs_prepare_key`. The key verifies nothing until the task is done.
 *
 * # Safety
 *
 * As for `fold_dcs_prepare_key` and `fold_dcs_task`.
 */
void fold_dcs_start_key(fold_dcs_task *task,
                        fold_dcs_key *prepared,
                        const uint8_t *key,
                        size_t key_length);

/**
 * Returns `FOLD_DCS_OK` only if `prepared` is sound, and was prepared from the 100 bytes of `key`.
 *
 * Call it at start-up with the key in the header that `fold-dcs constants` wrote. With any other
 * key, every true proof would fail its opening.
 *
 * # Safety
 *
 * `prepared` is readable, and `key` has `key_length` readable bytes.
 */
FOLD_DCS_MUST_USE
fold_dcs_status fold_dcs_check_key(const fold_dcs_key *prepared,
                                   const uint8_t *key,
                                   size_t key_length);

/**
 * Writes a log with no rows and from 1 to 8 columns, in `FOLD_DCS_LOG_SIZE(columns)` bytes.
 *
 * Those bytes are all that the device keeps. They are as trusted as a key, so never take them
 * from the server.
 *
 * # Safety
 *
 * `log` has `log_length` writable bytes.
 */
FOLD_DCS_MUST_USE
fold_dcs_status fold_dcs_log_empty(uint8_t *log,
                                   size_t log_length,
                                   uint8_t columns);

/**
 * Checks a log's checksum, and writes what it says to `info`.
 *
 * # Safety
 *
 * `info` is writable, and `log` has `log_length` readable bytes.
 */
FOLD_DCS_MUST_USE
fold_dcs_status fold_dcs_log_read(fold_dcs_log_info *info,
                                  const uint8_t *log,
                                  size_t log_length);

/**
 * Starts checking the server's `receipt` for a batch of `count` cells, one row after another.
 *
 * Only the step that returns `FOLD_DCS_OK` changes `log`: it appends the batch. Then store the log
 * and drop the batch in one atomic step, or the rows will be appended twice.
 *
 * # Safety
 *
 * `log` has `log_length` readable and writable bytes, and `cells` has `count` readable items. The
 * rest is as for `fold_dcs_start_proof`.
 */
void fold_dcs_start_receipt(fold_dcs_task *task,
                            const fold_dcs_key *prepared,
                            uint8_t *log,
                            size_t log_length,
                            const int64_t *cells,
                            size_t count,
                            fold_dcs_proof receipt);

/**
 * Makes `statement` one about `log`. The header that `fold-dcs constants` writes calls this.
 *
 * It takes the number of variables from the log, and the statement's first `count` commitments
 * from these `columns`. A range beyond the log's rows is refused. On any error but a bad argument
 * the statement is zeroed, so that it verifies nothing.
 *
 * # Safety
 *
 * `statement` is readable and writable for its length, and overlaps neither of the other arrays.
 */
FOLD_DCS_MUST_USE
fold_dcs_status fold_dcs_log_statement(uint8_t *statement,
                                       size_t statement_length,
                                       const uint8_t *log,
                                       size_t log_length,
                                       const uint8_t *columns,
                                       size_t count);

/**
 * A proof or a receipt without hints.
 */
fold_dcs_proof fold_dcs_plain(const uint8_t *bytes,
                              size_t length);

/**
 * A proof or a receipt with hints, as `--hints` makes it.
 */
fold_dcs_proof fold_dcs_hinted(const uint8_t *bytes,
                               size_t length);

/**
 * A proof or a receipt in whichever form its first bytes name.
 */
fold_dcs_proof fold_dcs_either(const uint8_t *bytes,
                               size_t length);

/**
 * Returns `FOLD_DCS_OK`, which is 0, only if `proof` proves `statement`.
 *
 * Build the statement on the device, with the header that `fold-dcs constants` writes. One that
 * came from the prover says nothing about your data.
 *
 * # Safety
 *
 * Each buffer is readable for its length, and does not change during the call: it is read more
 * than once, so copy it out of memory that DMA, an interrupt or another world can write.
 */
FOLD_DCS_MUST_USE
fold_dcs_status fold_dcs_verify(const fold_dcs_key *prepared,
                                const uint8_t *statement,
                                size_t statement_length,
                                const uint8_t *proof,
                                size_t proof_length);

/**
 * As `fold_dcs_verify`, for a proof with hints. It is faster, and trusts nothing more.
 *
 * # Safety
 *
 * As for `fold_dcs_verify`.
 */
FOLD_DCS_MUST_USE
fold_dcs_status fold_dcs_verify_hinted(const fold_dcs_key *prepared,
                                       const uint8_t *statement,
                                       size_t statement_length,
                                       const uint8_t *proof,
                                       size_t proof_length);

/**
 * Starts the work of `fold_dcs_verify` or `fold_dcs_verify_hinted`.
 *
 * # Safety
 *
 * As for `fold_dcs_verify` and `fold_dcs_task`.
 */
void fold_dcs_start_proof(fold_dcs_task *task,
                          const fold_dcs_key *prepared,
                          const uint8_t *statement,
                          size_t statement_length,
                          fold_dcs_proof proof);

/**
 * Writes what verifying would cost at most, from the header of a plain or hinted proof. It proves
 * nothing.
 *
 * # Safety
 *
 * `cost` is writable, and the buffers are as for `fold_dcs_verify`.
 */
FOLD_DCS_MUST_USE
fold_dcs_status fold_dcs_estimate_cost(fold_dcs_cost *cost,
                                       const uint8_t *statement,
                                       size_t statement_length,
                                       const uint8_t *proof,
                                       size_t proof_length);

/**
 * A status in a few words. The string is static, and never null.
 */
const char *fold_dcs_status_text(fold_dcs_status status);

/**
 * Does a little more of a task. Returns `FOLD_DCS_PENDING` until it returns the verdict, once.
 *
 * # Safety
 *
 * `task` was started or is all zeros, and is as `fold_dcs_task` requires.
 */
FOLD_DCS_MUST_USE
fold_dcs_status fold_dcs_step(fold_dcs_task *task);

/**
 * Takes all the steps that a task has left, and returns its verdict.
 *
 * # Safety
 *
 * As for `fold_dcs_step`.
 */
FOLD_DCS_MUST_USE
fold_dcs_status fold_dcs_finish(fold_dcs_task *task);

/**
 * Starts checking that `proof` proves all of `totals`, for a pinned table of this many `rows`.
 *
 * `statement` says what is added up. It has no range of its own, and its sum is ignored.
 *
 * # Safety
 *
 * `totals` has `count` readable items. The rest is as for `fold_dcs_start_proof`.
 */
void fold_dcs_start_totals(fold_dcs_task *task,
                           const fold_dcs_key *prepared,
                           uint64_t rows,
                           const uint8_t *statement,
                           size_t statement_length,
                           const fold_dcs_total *totals,
                           size_t count,
                           fold_dcs_proof proof);

/**
 * As `fold_dcs_start_totals`, for a statement from `fold_dcs_log_statement` on the same `log`.
 *
 * # Safety
 *
 * `log` has `log_length` readable bytes. The rest is as for `fold_dcs_start_totals`.
 */
void fold_dcs_start_log_totals(fold_dcs_task *task,
                               const fold_dcs_key *prepared,
                               const uint8_t *log,
                               size_t log_length,
                               const uint8_t *statement,
                               size_t statement_length,
                               const fold_dcs_total *totals,
                               size_t count,
                               fold_dcs_proof proof);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* FOLD_DCS_H */
