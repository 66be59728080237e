/* The command line. */
#include <getopt.h>

static const char help[] =
    "Usage: scan [OPTION]... [FILE]...\n"
    "Print the first square (xx), or other repetition, of each FILE. With no FILE, or\n"
    "when FILE is -, read standard input. Positions count from 0. For every run, and\n"
    "for FASTA, FASTQ or gzip, use sqscan.\n"
    "\n"
    "  --words         letters are the words between white space, not bytes; for UTF-8\n"
    "                  and other extensions of ASCII\n"
    "  --exponent E    how many copies make a repetition: 3, 2.5, 7/3, or 7/3+ for more\n"
    "                  than that (default 2)\n"
    "  --min-period N  ignore shorter periods\n"
    "  --max-period N  ignore longer periods\n"
    "  --min-length N  ignore shorter repetitions\n"
    "  --help          print this text\n"
    "  --version       print the library's version and code path\n"
    "\n"
    "Exit status: 0 if a repetition was found, 1 if none was, 2 on an error.\n";

/* Sets the detector's rule, leaves optind at the first file, and says whether letters are words. */
static bool read_options(int argc, char **argv, sq_detector *detector) {
  static const struct option options[] = {
      {"words", no_argument, NULL, 'w'},
      {"exponent", required_argument, NULL, 'e'},
      {"min-period", required_argument, NULL, 'p'},
      {"max-period", required_argument, NULL, 'P'},
      {"min-length", required_argument, NULL, 'l'},
      {"help", no_argument, NULL, 'h'},
      {"version", no_argument, NULL, 'v'},
      {NULL, 0, NULL, 0},
  };
  bool words = false;
  uint64_t shortest = 1, longest = SQ_UNBOUNDED;
  for (int option; (option = getopt_long(argc, argv, "", options, NULL)) != -1;) {
    switch (option) {
      case 'w': words = true; break;
      case 'e': set_exponent(detector, "scan: --exponent", optarg); break;
      case 'p': shortest = number("scan: --min-period", optarg); break;
      case 'P': longest = number("scan: --max-period", optarg); break;
      case 'l': sq_set_min_length(detector, number("scan: --min-length", optarg)); break;
      case 'h': fputs(help, stdout); exit(0);
      case 'v': printf("scan, libsq %s (%s)\n", sq_version(), sq_simd()); exit(0);
      default: fail("scan", "try --help");
    }
  }
  checked("scan: --min-period, --max-period", sq_set_periods(detector, shortest, longest));
  /* With --max-period, this keeps the text from growing. */
  sq_set_history(detector, 0);
  return words;
}
