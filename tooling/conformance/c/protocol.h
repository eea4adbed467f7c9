/* One call per line of stdin, one answer per line of stdout. A line is words between spaces: a
 * number in decimal, or a block of bytes as "x" and hexadecimal digits. */
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BLOCK_SIZE 8192

static char *word(void) { return strtok(NULL, " \n"); }

/* Decodes a block into `to` and zeroes the rest, so that a string also ends where its block does. */
static size_t decode(const char *hex, char *to) {
  size_t size = strlen(hex) / 2;
  memset(to, 0, BLOCK_SIZE);
  for (size_t i = 0; i < size; i++) {
    char pair[3] = {hex[1 + 2 * i], hex[2 + 2 * i], 0};
    to[i] = (char)strtol(pair, NULL, 16);
  }
  return size;
}

/* Ends an answer with the bytes that the call may have changed. */
static void finish(const char *block, size_t size) {
  fputs(" x", stdout);
  for (size_t i = 0; i < size; i++) printf("%02x", (unsigned char)block[i]);
  putchar('\n');
}

static void answer(const char *name);

int main(void) {
  static char line[8 * BLOCK_SIZE];
  while (fgets(line, sizeof line, stdin)) answer(strtok(line, " \n"));
  return 0;
}
