/* Streams files, and prints the first repetition of each. See scan --help. */
#define _XOPEN_SOURCE 700

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <unistd.h>

#include "arguments.h"
#include "scan_parts/formats.h"
#include "scan_parts/options.h"
#include "scan_parts/words.h"

enum { FOUND, NOT_FOUND, TROUBLE };
enum { EXCERPT_BYTES = 72 };

/* Text outside ASCII passes only within words: an excerpt of bytes may cut a character in two. */
static void print_escaped(unsigned char byte, bool in_word) {
  static const char special[] = "\n\r\t\"\\";
  const char *escape = byte ? strchr(special, byte) : NULL;
  if (escape) printf("\\%c", "nrt\"\\"[escape - special]);
  else if (byte < ' ' || byte == 0x7f || (byte > 0x7f && !in_word)) printf("\\x%02x", byte);
  else putchar(byte);
}

/* `words` is NULL if letters are bytes. */
static void report(const char *name, const sq_detector *detector, sq_match match, const word_reader *words) {
  printf("%s: %s at %s %" PRIu64 ", period %" PRIu64 ", length %" PRIu64 ": \"", name,
         match.length == 2 * match.period ? "square" : "repetition", words ? "word" : "byte", match.start,
         match.period, match.length);
  uint64_t shown = 0, letter;
  for (size_t bytes = 0; shown < match.length && bytes < EXCERPT_BYTES; shown++, bytes++) {
    sq_letters(detector, match.start + shown, 1, &letter);
    if (!words) print_escaped((unsigned char)letter, false);
    if (words && shown) putchar(' ');
    for (const char *at = words ? words->known[letter]->text : ""; *at; at++, bytes++)
      print_escaped((unsigned char)*at, true);
  }
  puts(shown < match.length ? "\"..." : "\"");
}

/* Reads as far as the first repetition, and gives what went wrong, or NULL. It uses read, which
 * hands over what a pipe has without waiting for more. */
static const char *feed(int file, const char *name, sq_detector *detector, word_reader *words) {
  static uint8_t buffer[1 << 16];
  const char *trouble = NULL;
  sq_status status = SQ_OK;
  bool is_start = true;
  for (ssize_t count = 1; count && status == SQ_OK && !trouble;) {
    count = read(file, buffer, sizeof buffer);
    if (count > 0 && is_start) warn_of_format(name, buffer, (size_t)count);
    if (count > 0) is_start = false;
    if (count < 0) trouble = errno == EINTR ? NULL : strerror(errno);
    else if (!words) status = sq_push_bytes(detector, buffer, (size_t)count);
    else if (!count) status = end_word(words, detector);
    for (ssize_t i = 0; words && i < count && status == SQ_OK && !trouble; i++)
      status = take_byte(words, detector, (char)buffer[i], &trouble);
  }
  return status < 0 ? sq_strerror(status) : trouble;
}

static int scan(const char *path, sq_detector *detector, bool by_words) {
  bool is_stdin = !strcmp(path, "-");
  const char *name = is_stdin ? "(standard input)" : path;
  word_reader reader = {0}, *words = by_words ? &reader : NULL;
  int file = is_stdin ? STDIN_FILENO : open(path, O_RDONLY);
  const char *trouble = file < 0 ? strerror(errno) : feed(file, name, detector, words);
  sq_match match;
  int outcome = trouble ? TROUBLE : sq_first(detector, &match) == SQ_FOUND ? FOUND : NOT_FOUND;
  if (outcome == TROUBLE) fprintf(stderr, "scan: %s: %s\n", name, trouble);
  if (outcome == FOUND) report(name, detector, match, words);
  if (!is_stdin && file >= 0) close(file);
  free_words(&reader);
  sq_reset(detector);
  return outcome;
}

int main(int argc, char **argv) {
  static sq_detector *detector; /* still reachable when an option exits */
  detector = new_detector();
  bool by_words = read_options(argc, argv, detector);
  int status = optind < argc ? NOT_FOUND : scan("-", detector, by_words);
  for (int i = optind; i < argc; i++) {
    int outcome = scan(argv[i], detector, by_words);
    if (status != TROUBLE && outcome != NOT_FOUND) status = outcome;
  }
  sq_free(detector);
  if (fflush(stdout) != 0 || ferror(stdout)) fail("scan: standard output", strerror(errno));
  return status;
}
