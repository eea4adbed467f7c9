/* Call: FORMAT SIZE, then up to three arguments, each a type letter and a value. A double is given
 * as its bits. Answer: what snprintf returned, then the bytes that it wrote. */
#include "protocol.h"

struct argument {
  char type;
  long long integer;
  double real;
  char block[BLOCK_SIZE];
};

/* A variadic call needs its types at compile time, so each level branches on one argument's. */
#define BRANCH(x, next, ...) \
  switch ((x).type) { \
    case 'l': next(__VA_ARGS__, (x).integer); break; \
    case 'd': next(__VA_ARGS__, (x).real); break; \
    case 'L': next(__VA_ARGS__, (long double)(x).real); break; \
    case 's': next(__VA_ARGS__, (x).block); break; \
    case 'p': next(__VA_ARGS__, (void *)(x).integer); break; \
    default: next(__VA_ARGS__, (int)(x).integer); \
  }

/* The preprocessor does not expand a macro inside itself, so the inner levels are deferred. */
#define NOTHING()
#define LATER(macro) macro NOTHING()
#define EXPAND(...) __VA_ARGS__
#define BRANCH_AGAIN() BRANCH
#define CALL(...) count = snprintf(__VA_ARGS__)
#define THIRD(...) LATER(BRANCH_AGAIN)()(arguments[2], CALL, __VA_ARGS__)
#define SECOND(...) LATER(BRANCH_AGAIN)()(arguments[1], THIRD, __VA_ARGS__)

static void answer(const char *hex_format) {
  static char format[BLOCK_SIZE], output[BLOCK_SIZE];
  static struct argument arguments[3];
  decode(hex_format, format);
  size_t size = (size_t)atol(word());
  for (struct argument *x = arguments; x < arguments + 3; x++) {
    const char *type = word();
    x->type = type ? type[0] : 'i';
    if (x->type == 's') decode(word(), x->block);
    else x->integer = type ? (long long)strtoull(word(), NULL, 10) : 0;
    memcpy(&x->real, &x->integer, sizeof x->real);
  }
  int count;
  EXPAND(EXPAND(BRANCH(arguments[0], SECOND, output, size, format)))
  printf("%d", count);
  finish(output, (size_t)count < size ? (size_t)count + 1 : size);
}
