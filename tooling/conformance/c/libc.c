/* Call: NAME A B C N, with two blocks, a character and a count. Answer: the result, then A. */
#include "protocol.h"
#include <ctype.h>
#include <errno.h>
#include <strings.h>
#ifdef WITH_LIBBSD
#include <bsd/string.h>
#endif

#define CASE(function, statement) \
  if (strcmp(name, #function) == 0) { statement; finish(a, a_size); return; }
#define NUMBER(function, ...) CASE(function, printf("%ld", (long)function(__VA_ARGS__)))
#define TRUTH(function) CASE(function, fputs(function(c) ? "true" : "false", stdout))
#define OFFSET(function, ...) \
  CASE(function, const char *at = function(__VA_ARGS__); printf("%ld", at ? (long)(at - a) : -1L))
#define COPY(function, ...) CASE(function, char *s = function(__VA_ARGS__); \
  for (char *at = s; *at; at++) printf("%02x", (unsigned char)*at); free(s))
#define PARSE(function, format) CASE(function, char *end; errno = 0; \
  printf(format, function(a, &end, c)); printf(",%ld,%s", (long)(end - a), errno ? "true" : "false"))

static void answer(const char *name) {
  static char a[BLOCK_SIZE], b[BLOCK_SIZE];
  size_t a_size = decode(word(), a);
  size_t b_size = decode(word(), b);
  int c = atoi(word());
  size_t n = (size_t)atol(word());

  TRUTH(isalpha) TRUTH(isdigit) TRUTH(isalnum) TRUTH(isascii) TRUTH(isprint) TRUTH(isspace)
  TRUTH(isblank) TRUTH(ispunct) TRUTH(isupper) TRUTH(islower) TRUTH(isxdigit) TRUTH(iscntrl)
  TRUTH(isgraph) NUMBER(toupper, c) NUMBER(tolower, c)

  OFFSET(memset, a, c, n) CASE(bzero, bzero(a, n)) OFFSET(memcpy, a, b, n)
  OFFSET(memmove, a + c, a, n) OFFSET(memccpy, a, b, c, n) OFFSET(memchr, a, c, n)
  OFFSET(memrchr, a, c, n) NUMBER(memcmp, a, b, n) OFFSET(memmem, a, a_size, b, b_size)

  NUMBER(strlen, a) NUMBER(strnlen, a, n) OFFSET(strchr, a, c) OFFSET(strrchr, a, c)
  OFFSET(strstr, a, b) NUMBER(strcmp, a, b) NUMBER(strncmp, a, b, n) NUMBER(strcasecmp, a, b)
  NUMBER(strncasecmp, a, b, n) NUMBER(strspn, a, b) NUMBER(strcspn, a, b) OFFSET(strpbrk, a, b)
  COPY(strdup, a) COPY(strndup, a, n)
  OFFSET(strcpy, a, b) OFFSET(strncpy, a, b, n) OFFSET(strcat, a, b) OFFSET(strncat, a, b, n)
  NUMBER(atoi, a) PARSE(strtol, "%ld") PARSE(strtoul, "%lu")
#ifdef WITH_LIBBSD
  NUMBER(strlcpy, a, b, n) NUMBER(strlcat, a, b, n) OFFSET(strnstr, a, b, n)
#endif
  fprintf(stderr, "unknown function %s\n", name);
  exit(1);
}
