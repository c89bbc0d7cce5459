/* What a program that was compiled with the release's header relies on. */
#include "fold_dcs.h"

#define HOLDS(condition) _Static_assert(condition, #condition)
#define HAS_TYPE(value, ...) HOLDS(_Generic(value, __VA_ARGS__: 1, default: 0))

HOLDS(FOLD_DCS_KEY_WORDS == 1707);
HOLDS(sizeof(fold_dcs_key) == 6828 && _Alignof(fold_dcs_key) == 4);
HOLDS(sizeof(fold_dcs_cost) == 8 && _Alignof(fold_dcs_cost) == 4);
HOLDS(offsetof(fold_dcs_cost, points) == 0 && offsetof(fold_dcs_cost, scalar_operations) == 4);

HAS_TYPE((fold_dcs_status)0, int32_t);
HOLDS(FOLD_DCS_OK == 0);
HOLDS(FOLD_DCS_BAD_ARGUMENT == 1);
HOLDS(FOLD_DCS_MALFORMED_KEY == 2);
HOLDS(FOLD_DCS_MALFORMED_STATEMENT == 3);
HOLDS(FOLD_DCS_MALFORMED_PROOF == 4);
HOLDS(FOLD_DCS_FALSE_SUM == 5);
HOLDS(FOLD_DCS_FALSE_CONSISTENCY == 6);
HOLDS(FOLD_DCS_FALSE_OPENING == 7);
HOLDS(FOLD_DCS_UNSUPPORTED == 8);
HOLDS(FOLD_DCS_NEEDS_SUBCLAIM == 9);
HOLDS(FOLD_DCS_REJECTED == 10);

#define BYTES const uint8_t *, size_t
HAS_TYPE(&fold_dcs_prepare_key, int32_t (*)(fold_dcs_key *, BYTES));
HAS_TYPE(&fold_dcs_verify, int32_t (*)(const fold_dcs_key *, BYTES, BYTES));
HAS_TYPE(&fold_dcs_estimate_cost, int32_t (*)(fold_dcs_cost *, BYTES, BYTES));
HAS_TYPE(&fold_dcs_status_text, const char *(*)(int32_t));
