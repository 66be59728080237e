# Turns include/sq.h into the manual page libsq(3).

# Plain text as roff. What stands in backquotes is bold if it is one of the library's names.
function roff(text,    parts, count, at, out) {
  count = split(text, parts, /\\/)
  for (at = 1; at <= count; at++) out = out (at > 1 ? "\\e" : "") parts[at]
  gsub(/\^/, "\\(ha", out)
  gsub(/ - /, " \\- ", out)
  count = split(out, parts, "`")
  out = ""
  for (at = 1; at <= count; at++)
    out = out (at % 2 ? parts[at] : (parts[at] ~ /^(sq|SQ)_/ ? "\\fB\\%" : "\\fI") parts[at] "\\fP")
  # At the start of a line, these two would be requests.
  gsub(/\n\./, "\n\\[char46]", out)
  gsub(/\n'/, "\n\\(aq", out)
  return out
}

# A comment as roff, with the request `paragraph` at each empty line.
function prose(text, paragraph) {
  text = roff(text)
  gsub(/\n +/, "\n", text)
  gsub(/\n+- /, "\n.IP \\(bu 2\n", text)
  gsub(/\n\n/, "\n" paragraph "\n", text)
  return text
}

function entry(section, title) {
  body[section] = body[section] ".TP\n" title "\n" prose(comment, ".IP")
  comment = ""
}

# A declaration, broken after a comma where a terminal would break it.
function wrapped(declaration,    parts, count, at, line, out) {
  count = split(declaration, parts, ", ")
  line = parts[1]
  for (at = 2; at <= count; at++) {
    if (length(line parts[at]) <= 68) line = line ", " parts[at]
    else { out = out line ",\n"; line = "    " parts[at] }
  }
  return out line "\n"
}

/^\/\*/ { comment = ""; inside = 1; if (NR > 1) next; sub(/^\/\* libsq:/, " *") }
inside && /^ \*\// { inside = 0; if (preamble == "") { preamble = comment; comment = "" }; next }
inside { sub(/^ \* ?/, ""); comment = comment $0 "\n"; next }

$2 == "SQ_VERSION_STRING" { version = $3; gsub(/"/, "", version) }
/^#define SQ_(H$|VERSION_)/ { next }
/^#define/ {
  value = $3
  sub(/^-/, "\\-", value)
  entry($2 ~ /^SQ_ERROR_/ ? "ERRORS" : $2 ~ /^SQ_(OK|FOUND)$/ ? "RETURN VALUE" : "CONSTANTS", "\\fB" $2 "\\fP (" value ")")
}

# Whatever else follows a comment is a declaration, which ends at a semicolon outside braces.
comment != "" {
  declaration = declaration " " $0
  if (!/;$/ || (declaration ~ /[{]/ && declaration !~ /[}]/)) next
  gsub(/ +/, " ", declaration)
  declaration = substr(declaration, 2)
  is_type = declaration ~ /^typedef/
  if (!is_type) gsub(/struct /, "", declaration)
  match(declaration, is_type ? "sq_[a-z0-9_]+;$" : "sq_[a-z0-9_]+[(]")
  entry(is_type ? "TYPES" : "FUNCTIONS", "\\fB" substr(declaration, RSTART, RLENGTH - 1) "\\fP" (is_type ? "" : "()"))
  if (declaration ~ /[{]/) { gsub(/[{;] /, "&\n    ", declaration); gsub(/ \n/, "\n", declaration); sub(/    }/, "}", declaration) }
  synopsis = synopsis (was_type && !is_type ? ".PP\n" : "") wrapped(declaration)
  was_type = is_type
  declaration = ""
}

END {
  # The preamble opens with a summary, and then a paragraph about the file itself.
  count = split(preamble, paragraphs, "\n\n")
  summary = paragraphs[1]
  gsub(/\n/, " ", summary)
  print ".TH LIBSQ 3 \"\" \"libsq " version "\" \"Library Functions Manual\""
  print ".SH NAME\nlibsq \\- " roff(summary)
  printf ".SH SYNOPSIS\n.nf\n#include <sq.h>\n.PP\n%s.fi\n.PP\n", synopsis
  print "Compile and link with\n.BR \"pkg\\-config \\-\\-cflags \\-\\-libs sq\" ."
  printf ".SH DESCRIPTION\n%s", prose(substr(preamble, index(preamble, paragraphs[3])), ".PP")
  count = split("TYPES,FUNCTIONS,CONSTANTS,RETURN VALUE,ERRORS", sections, ",")
  for (at = 1; at <= count; at++) printf ".SH %s\n%s", sections[at], body[sections[at]]
  print ".SH NOTES\nThe Squirrel language also exports\n.B sq_push\nand\n.BR sq_free ."
  print "To use both in one program, load libsq with\n.BR dlopen (3)\nand take its functions from\n.BR dlsym (3)."
  print ".SH SEE ALSO\n.BR sqscan (1),\n.I sq.hpp\n.PP\nD. Kolosobov, \"Online Square Detection\"."
}
