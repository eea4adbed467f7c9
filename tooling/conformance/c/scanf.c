/* Calls: "sscanf INPUT FORMAT", answered by six slots that start as 0xaa bytes; and "strtod INPUT",
 * answered by where it ended, whether it overflowed, and the double. */
#include "protocol.h"
#include <errno.h>
#include <math.h>

#define SLOT_SIZE 128

static void answer(const char *name) {
  static char input[BLOCK_SIZE], format[BLOCK_SIZE];
  decode(word(), input);
  if (strcmp(name, "strtod") == 0) {
    char *end;
    errno = 0;
    double value = strtod(input, &end);
    printf("%ld %s", (long)(end - input), errno == ERANGE && isinf(value) ? "true" : "false");
    finish((char *)&value, sizeof value);
    return;
  }
  static _Alignas(8) char slots[6][SLOT_SIZE];
  decode(word(), format);
  memset(slots, 0xaa, sizeof slots);
  printf("%d", sscanf(input, format, slots[0], slots[1], slots[2], slots[3], slots[4], slots[5]));
  finish((char *)slots, sizeof slots);
}
