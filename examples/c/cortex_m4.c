/* The meter on the serial port of an MPS2 AN386, with its prepared key in flash. */
#include "meter.h"

/* The file is from `fold-dcs key --prepared`. */
__asm__(".pushsection .rodata.prepared_key, \"a\"\n"
        ".balign 4\n"
        "prepared_key: .incbin \"key.prepared\"\n"
        ".popsection");
extern const fold_dcs_key prepared_key;

struct uart {
    uint32_t data, state, control, interrupts, baud_divider;
};
#define UART ((volatile struct uart *)0x40004000)
#define COPROCESSOR_ACCESS (*(volatile uint32_t *)0xe000ed88)
enum { TRANSMIT = 1, RECEIVE = 2, SMALLEST_DIVIDER = 16, FPU = 0xf << 20 };

int board_read(void) {
    while (!(UART->state & RECEIVE)) {}
    return (uint8_t)UART->data;
}

void board_write(const char *text) {
    for (; *text; text++) {
        while (UART->state & TRANSMIT) {}
        UART->data = (uint8_t)*text;
    }
}

void reset(void) {
    /* Code for a hard-float target may keep integers in the FPU's registers. */
    COPROCESSOR_ACCESS |= FPU;
    __asm__ volatile("dsb\n isb" ::: "memory");
    UART->baud_divider = SMALLEST_DIVIDER;
    UART->control = TRANSMIT | RECEIVE;
    meter_serve(&prepared_key);
    for (;;) {}
}

/* The linker script puts the first stack pointer before this. */
__attribute__((section(".vectors"), used)) static void (*const vectors[])(void) = {reset};
