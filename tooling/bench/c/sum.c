/* Sums the integers in a file, with glibc's scanf. */
#include <stdio.h>

int main(int argc, char **argv) {
  FILE *file = argc > 1 ? fopen(argv[1], "r") : NULL;
  long long sum = 0;
  for (int n; file && fscanf(file, "%d", &n) == 1;) sum += n;
  printf("%lld\n", sum);
  return !file;
}
