/* Reads "NAME VALUE" pairs, and prints how many each name has, and their least, mean and greatest. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MOST_NAMES 100

typedef struct { char name[32]; int count; double least, sum, greatest; } Series;

static int by_name(const void *a, const void *b) {
  return strcmp(((const Series *)a)->name, ((const Series *)b)->name);
}

int main(void) {
  static Series all[MOST_NAMES];
  int size = 0, got;
  char name[32];
  double value;
  while ((got = scanf("%31s %lf", name, &value)) == 2) {
    int i = 0;
    while (i < size && strcmp(all[i].name, name) != 0) i++;
    if (i == MOST_NAMES) {
      fprintf(stderr, "more than %d names\n", MOST_NAMES);
      exit(1);
    }
    if (i == size) { strcpy(all[size++].name, name); all[i].least = all[i].greatest = value; }
    all[i].count++;
    all[i].sum += value;
    if (value < all[i].least) all[i].least = value;
    if (value > all[i].greatest) all[i].greatest = value;
  }
  if (got != EOF) return 1;
  qsort(all, size, sizeof *all, by_name);
  for (Series *s = all; s < all + size; s++)
    printf("%-12s %6d %10.2f %10.3f %10.4g\n", s->name, s->count, s->least, s->sum / s->count, s->greatest);
  return 0;
}
