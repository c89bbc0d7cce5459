/* The meter on standard input and output. It prepares its key as it starts. */
#include <stdio.h>

#include "energy.h"
#include "meter.h"

int board_read(void) { return getchar(); }

void board_write(const char *text) {
    fputs(text, stdout);
    fflush(stdout);
}

int main(void) {
    static fold_dcs_key key;
    fold_dcs_status status = fold_dcs_prepare_key(&key, ENERGY_KEY, sizeof ENERGY_KEY);
    if (status != FOLD_DCS_OK) {
        fprintf(stderr, "%s\n", fold_dcs_status_text(status));
        return 1;
    }
    meter_serve(&key);
    return 0;
}
