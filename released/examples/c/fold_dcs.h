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
 * The 32-bit words in a prepared key.
 */
#define FOLD_DCS_KEY_WORDS 1707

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
 * Writes what `fold_dcs_verify` would cost at most, from the proof's header. It proves nothing.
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

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* FOLD_DCS_H */
