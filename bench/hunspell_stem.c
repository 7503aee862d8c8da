/* Time libhunspell's stemmer: hunspell_stem AFF DIC WORDS prints the processor seconds of one pass over the words. */
#include <hunspell/hunspell.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { MAX_WORDS = 1000000 };
static char *words[MAX_WORDS];

int main(int argc, char **argv) {
    FILE *file = argc == 4 ? fopen(argv[3], "r") : NULL;
    if (!file) return 2;
    char word[1024], **stems;
    int count = 0;
    while (count < MAX_WORDS && fscanf(file, "%1023s", word) == 1) words[count++] = strdup(word);
    Hunhandle *hunspell = Hunspell_create(argv[1], argv[2]);
    clock_t start = clock();
    for (int i = 0; i < count; i++) {
        int found = Hunspell_stem(hunspell, &stems, words[i]);
        Hunspell_free_list(hunspell, &stems, found);
    }
    printf("%f\n", (double)(clock() - start) / CLOCKS_PER_SEC);
    return 0;
}
