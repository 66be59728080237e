/* Recognises files whose bytes are not their content. */

/* Whether the line at `at` reads as bases or residues, and not as prose. */
static bool is_sequence_line(const uint8_t *at, const uint8_t *end) {
  size_t letters = 0, capitals = 0, bases = 0;
  for (; at < end && (isalpha(*at) || *at == '-' || *at == '*'); at++) {
    letters += isalpha(*at) != 0;
    capitals += isupper(*at) != 0;
    bases += strchr("ACGTUN", toupper(*at)) != NULL;
  }
  while (at < end && *at != '\n' && isspace(*at)) at++;
  return (at == end || *at == '\n') && letters && (bases == letters || capitals == letters || letters >= 40);
}

/* The name of the format that a file with this start has, or NULL. Quoted mail has none. */
static const char *format_of(const uint8_t *at, size_t count) {
  const uint8_t *end = at + count;
  if (count >= 2 && !memcmp(at, "\x1f\x8b", 2)) return "gzip";
  if (count >= 3 && !memcmp(at, "\xef\xbb\xbf", 3)) at += 3;
  const char *format = NULL;
  for (; at; at = memchr(at, '\n', (size_t)(end - at))) {
    while (at < end && isspace(*at)) at++;
    if (at == end) break;
    if (*at == '>') format = "FASTA";
    else if (*at == '@' && !format) format = "FASTQ";
    else return is_sequence_line(at, end) ? format : NULL;
  }
  return NULL;
}

static void warn_of_format(const char *name, const uint8_t *start, size_t count) {
  const char *format = format_of(start, count);
  if (format)
    fprintf(stderr, "scan: %s: warning: this looks like %s, which sqscan reads; scan takes the bytes as they are\n",
            name, format);
}
