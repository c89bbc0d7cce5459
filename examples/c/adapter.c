/* Lets `fold-dcs vectors run` judge the C library. See docs/conformance.md.
 *
 *   cargo xtask c-library -o libfold_dcs.a
 *   cc -I c/include examples/c/adapter.c libfold_dcs.a -ljansson -lcrypto -o adapter
 *   fold-dcs vectors run -- ./adapter
 */
#include <jansson.h>
#include <openssl/crypto.h>
#include <openssl/sha.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fold_dcs.h"

typedef struct {
  uint8_t *bytes;
  size_t length;
} buffer;

static fold_dcs_key key;
static fold_dcs_task task;

/* Memory that lasts until the next request, aligned for any type. */
static uint64_t arena[1 << 18];
static size_t words_used;

static void *take(size_t length) {
  void *start = arena + words_used;
  words_used += length / 8 + 1;
  if (words_used > sizeof arena / 8) abort();
  return start;
}

static buffer unhex(const json_t *text) {
  const char *digits = json_string_value(text);
  buffer result = {take(json_string_length(text) / 2), json_string_length(text) / 2};
  for (size_t i = 0; i < result.length; i++)
    result.bytes[i] = 16 * OPENSSL_hexchar2int(digits[2 * i]) + OPENSSL_hexchar2int(digits[2 * i + 1]);
  return result;
}

static buffer input(const json_t *request, const char *name) {
  return unhex(json_object_get(request, name));
}

static fold_dcs_proof either_form(const json_t *request, const char *name) {
  buffer proof = input(request, name);
  return fold_dcs_either(proof.bytes, proof.length);
}

static fold_dcs_status check_proof(const json_t *request) {
  buffer statement = input(request, "statement");
  fold_dcs_start_proof(&task, &key, statement.bytes, statement.length, either_form(request, "proof"));
  return fold_dcs_finish(&task);
}

/* This and the next function take integers as they lie, so they need a little-endian host. */
static fold_dcs_status check_totals(const json_t *request) {
  buffer base = input(request, "statement");
  const json_t *ranges = json_object_get(request, "ranges");
  size_t count = json_array_size(ranges);
  fold_dcs_total *totals = take(count * sizeof *totals);
  for (size_t i = 0; i < count; i++) {
    static const uint8_t zeros[24];
    const uint8_t *scalar = unhex(json_array_get(json_object_get(request, "totals"), i)).bytes;
    memcpy(&totals[i].total, scalar, 8);
    if (totals[i].total < 0 || memcmp(scalar + 8, zeros, 24)) return FOLD_DCS_UNSUPPORTED;
    totals[i].first = json_integer_value(json_array_get(json_array_get(ranges, i), 0));
    totals[i].end = json_integer_value(json_array_get(json_array_get(ranges, i), 1));
  }
  uint64_t rows = base.length > 4 ? UINT64_C(1) << base.bytes[4] % 64 : 0;
  fold_dcs_start_totals(&task, &key, rows, base.bytes, base.length, totals, count, either_form(request, "proof"));
  return fold_dcs_finish(&task);
}

static fold_dcs_status check_receipt(const json_t *request, json_t *reply) {
  buffer state = input(request, "state"), batch = input(request, "batch");
  if (batch.length % 8) return FOLD_DCS_UNSUPPORTED;

  /* The library takes a state only in its stored form, which has a magic and a checksum. */
  uint8_t *log = take(4 + state.length + SHA256_DIGEST_LENGTH);
  memcpy(log, "FDC1", 4);
  memcpy(log + 4, state.bytes, state.length);
  SHA256(log, 4 + state.length, log + 4 + state.length);

  fold_dcs_start_receipt(&task, &key, log, 4 + state.length + 11, (const int64_t *)batch.bytes, batch.length / 8,
                         either_form(request, "receipt"));
  fold_dcs_status status = fold_dcs_finish(&task);
  char *after = take(2 * state.length);
  for (size_t i = 0; i < state.length; i++) sprintf(after + 2 * i, "%02x", log[4 + i]);
  if (status == FOLD_DCS_OK) json_object_set_new(reply, "after", json_string(after));
  return status;
}

static fold_dcs_status check(const json_t *request, json_t *reply) {
  const char *kind = json_string_value(json_object_get(request, "kind"));
  if (!strcmp(kind, "evaluation") || !strcmp(kind, "certificate")) return FOLD_DCS_UNSUPPORTED;
  buffer bytes = input(request, "key");
  fold_dcs_status status = fold_dcs_prepare_key(&key, bytes.bytes, bytes.length);
  if (status != FOLD_DCS_OK) return status;
  if (!strcmp(kind, "receipt")) return check_receipt(request, reply);
  return strcmp(kind, "totals") ? check_proof(request) : check_totals(request);
}

static const char *verdict(fold_dcs_status status) {
  switch (status) {
    case FOLD_DCS_OK: return "accept";
    case FOLD_DCS_FALSE_SUM: return "sum";
    case FOLD_DCS_FALSE_CONSISTENCY: return "consistency";
    case FOLD_DCS_FALSE_OPENING: return "opening";
    case FOLD_DCS_UNSUPPORTED:
    case FOLD_DCS_NEEDS_SUBCLAIM: return "unsupported";
    case FOLD_DCS_MALFORMED_KEY:
    case FOLD_DCS_MALFORMED_STATEMENT:
    case FOLD_DCS_MALFORMED_PROOF:
    case FOLD_DCS_MALFORMED_LOG:
    case FOLD_DCS_MALFORMED_BATCH:
    case FOLD_DCS_NO_SUCH_ROWS: return "malformed";
    default: return fold_dcs_status_text(status);
  }
}

int main(void) {
  for (json_t *request; (request = json_loadf(stdin, JSON_DISABLE_EOF_CHECK, NULL)); words_used = 0) {
    json_t *reply = json_object();
    json_object_set_new(reply, "verdict", json_string(verdict(check(request, reply))));
    json_dumpf(reply, stdout, 0);
    puts("");
    fflush(stdout);
    json_decref(request);
    json_decref(reply);
  }
}
