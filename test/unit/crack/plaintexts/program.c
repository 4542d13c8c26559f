// The source of program.bin, built once for x86-64 Linux: gcc -O2 -s program.c -o program.bin
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int by_text(const void *a, const void *b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

int main(void) {
  static char *words[4096];
  char word[64];
  size_t count = 0;
  while (count < 4096 && scanf("%63s", word) == 1) {
    for (char *c = word; *c; c++) *c = tolower((unsigned char)*c);
    words[count++] = strdup(word);
  }
  qsort(words, count, sizeof *words, by_text);
  for (size_t i = 0; i < count; i++) puts(words[i]);
  return 0;
}
