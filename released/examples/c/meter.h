/* The meter, and what it needs from a board. */
#ifndef METER_H
#define METER_H

#include "fold_dcs.h"

/* Answers requests, as examples/meter does, until the input ends. */
void meter_serve(const fold_dcs_key *key);

/* The next byte, or a negative number at the end of the input. */
int board_read(void);
void board_write(const char *text);

#endif
