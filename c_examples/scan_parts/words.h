/* Splits a byte stream into words, and gives each distinct word a number to use as its letter. */
#include <search.h>

typedef struct {
  uint64_t letter;
  char text[];
} word;

typedef struct {
  void *tree;   /* the words by their text, for tsearch */
  word **known; /* the words by their letter */
  size_t count, capacity;
  word *pending; /* the word being read */
  size_t length, room;
  uint64_t offset; /* bytes read so far */
} word_reader;

static void *allocated(void *block) {
  if (!block) fail("scan", sq_strerror(SQ_ERROR_MEMORY));
  return block;
}

static int by_text(const void *first, const void *second) {
  return strcmp(((const word *)first)->text, ((const word *)second)->text);
}

static bool ends_with(const word_reader *reader, const char *bytes) {
  size_t length = strlen(bytes);
  return reader->length >= length && !memcmp(reader->pending->text + reader->length - length, bytes, length);
}

/* The length of the white space that ends the pending word: ASCII's, or Unicode's in UTF-8. */
static size_t trailing_space(const word_reader *reader) {
  static const char *const wide[] = {
      "\xc2\x85",     "\xc2\xa0",     "\xe1\x9a\x80", "\xe2\x80\x80", "\xe2\x80\x81", "\xe2\x80\x82", "\xe2\x80\x83",
      "\xe2\x80\x84", "\xe2\x80\x85", "\xe2\x80\x86", "\xe2\x80\x87", "\xe2\x80\x88", "\xe2\x80\x89", "\xe2\x80\x8a",
      "\xe2\x80\xa8", "\xe2\x80\xa9", "\xe2\x80\xaf", "\xe2\x81\x9f", "\xe3\x80\x80"};
  unsigned char last = (unsigned char)reader->pending->text[reader->length - 1];
  if (last < 0x80) return last == ' ' || (last >= '\t' && last <= '\r');
  for (size_t i = 0; i < sizeof wide / sizeof *wide; i++)
    if (ends_with(reader, wide[i])) return strlen(wide[i]);
  return 0;
}

/* Pushes the pending word, if there is one. */
static sq_status end_word(word_reader *reader, sq_detector *detector) {
  if (!reader->length) return SQ_OK;
  reader->pending->text[reader->length] = 0;
  size_t size = sizeof(word) + reader->length + 1;
  reader->length = 0;
  word **found = tfind(reader->pending, &reader->tree, by_text);
  if (!found) {
    if (reader->count == reader->capacity) {
      reader->capacity = 2 * reader->capacity + 64;
      reader->known = allocated(realloc(reader->known, reader->capacity * sizeof *reader->known));
    }
    reader->pending->letter = reader->count;
    reader->known[reader->count] = memcpy(allocated(malloc(size)), reader->pending, size);
    found = allocated(tsearch(reader->known[reader->count++], &reader->tree, by_text));
  }
  return sq_push(detector, (*found)->letter);
}

/* Takes the next byte. If the text is in an encoding that cannot be split, sets *refusal. */
static sq_status take_byte(word_reader *reader, sq_detector *detector, char byte, const char **refusal) {
  if (reader->length + 2 > reader->room) {
    reader->room = 2 * reader->room + 64;
    reader->pending = allocated(realloc(reader->pending, sizeof(word) + reader->room));
  }
  reader->pending->text[reader->length++] = byte;
  reader->offset++;
  if (reader->offset == 2 && (ends_with(reader, "\xff\xfe") || ends_with(reader, "\xfe\xff")))
    *refusal = "the text is UTF-16 or UTF-32, and --words reads UTF-8: convert it with iconv";
  if (!byte) *refusal = "a NUL byte suggests UTF-16, UTF-32 or binary data, and --words reads UTF-8";
  if (reader->offset == 3 && ends_with(reader, "\xef\xbb\xbf")) reader->length = 0;
  size_t space = reader->length ? trailing_space(reader) : 0;
  reader->length -= space;
  return space ? end_word(reader, detector) : SQ_OK;
}

static void free_words(word_reader *reader) {
  for (size_t i = 0; i < reader->count; i++) {
    tdelete(reader->known[i], &reader->tree, by_text);
    free(reader->known[i]);
  }
  free(reader->known);
  free(reader->pending);
}
