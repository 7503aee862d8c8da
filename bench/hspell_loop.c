/* libhspell in a C loop: every split of every word, with the lemmas of each split looked up.
 *
 * hspell_loop time WORDS      prints the seconds of hspell_init, and of the quicker of two passes
 * hspell_loop answers WORDS   prints a line of lemmas for each word
 *
 * WORDS has a word on each line, in ISO-8859-8.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <hspell.h>
#include <linginfo.h>

enum { MOST_WORDS = 1 << 20, MOST_BYTES = 1 << 26 };

static int prints;
static volatile size_t sink;

static double now(void) { return (double)clock() / CLOCKS_PER_SEC; }

static int take_split(const char *word, const char *form, int prefix_length, int accepted) {
    char *readings, *stems;
    (void)word, (void)prefix_length;
    if (!linginfo_lookup(form, &readings, &stems)) return 1;
    for (int i = 0; readings[2 * i]; i++) {
        if (!(linginfo_desc2ps(readings, i) & accepted)) continue;
        const char *lemma = linginfo_stem2text(stems, i);
        if (prints) printf("%s:%s ", form, lemma);
        sink += (size_t)lemma;
    }
    return 1;
}

int main(int count, char **arguments) {
    FILE *file = count == 3 ? fopen(arguments[2], "rb") : NULL;
    char *text = calloc(MOST_BYTES, 1), **words = calloc(MOST_WORDS, sizeof *words);
    struct dict_radix *dictionary;
    int total = 0;
    if (!file || !text || !words || !fread(text, 1, MOST_BYTES - 1, file)) return 2;
    for (char *word = strtok(text, "\n"); word && total < MOST_WORDS; word = strtok(NULL, "\n")) words[total++] = word;
    prints = !strcmp(arguments[1], "answers");

    double start = now(), best = 1e9;
    if (hspell_init(&dictionary, HSPELL_OPT_LINGUISTICS) < 0) return 1;
    double opening = now() - start;
    for (int pass = 0; pass < (prints ? 1 : 2); pass++) {
        start = now();
        for (int i = 0; i < total; i++) {
            hspell_enum_splits(dictionary, words[i], take_split);
            if (prints) putchar('\n');
        }
        double elapsed = now() - start;
        best = elapsed < best ? elapsed : best;
    }
    if (!prints) printf("%f %f\n", opening, best);
    return 0;
}
