//! Turns `sq.h` into the manual page libsq(3).

const SECTIONS: [&str; 5] = ["TYPES", "FUNCTIONS", "CONSTANTS", "RETURN VALUE", "ERRORS"];

const ENDING: &str = r#".SH NOTES
The Squirrel language also exports
.B sq_push
and
.BR sq_free .
To use both in one program, load libsq with
.BR dlopen (3)
and take its functions from
.BR dlsym (3).
.SH SEE ALSO
.BR sqscan (1),
.I sq.hpp
.PP
D. Kolosobov, "Online Square Detection".
"#;

/// A macro or a declaration, with the comment above it.
struct Entry<'a> {
    comment: String,
    code: &'a str,
    name: &'a str,
    section: &'static str,
}

pub fn functions(header: &str) -> impl Iterator<Item = &str> {
    entries(header).filter(|entry| entry.section == "FUNCTIONS").map(|entry| entry.name)
}

pub fn page(header: &str) -> String {
    let version = header.lines().find_map(|line| line.strip_prefix("#define SQ_VERSION_STRING "));
    let version = version.unwrap_or_default().trim_matches('"');
    // The preamble opens with a summary, and then a paragraph about the file itself.
    let preamble = uncommented(header.split("*/").next().unwrap_or_default().trim_start_matches("/* libsq:"));
    let paragraphs: Vec<_> = preamble.splitn(3, "\n\n").collect();
    let synopsis = |section| -> String {
        entries(header).filter(|entry| entry.section == section).map(|entry| declaration(&entry)).collect()
    };
    let mut page = format!(
        ".TH LIBSQ 3 \"\" \"libsq {version}\" \"Library Functions Manual\"\n.SH NAME\nlibsq \\- {}\n\
         .SH SYNOPSIS\n.nf\n#include <sq.h>\n.PP\n{}.PP\n{}.fi\n.PP\n\
         Compile and link with\n.BR \"pkg\\-config \\-\\-cflags \\-\\-libs sq\" .\n.SH DESCRIPTION\n{}",
        roff(&paragraphs[0].replace('\n', " ")),
        synopsis("TYPES"),
        synopsis("FUNCTIONS"),
        prose(paragraphs[2], ".PP"),
    );
    for section in SECTIONS {
        page += &format!(".SH {section}\n");
        for Entry { comment, code, name, .. } in entries(header).filter(|entry| entry.section == section) {
            let suffix = match section {
                "TYPES" => String::new(),
                "FUNCTIONS" => "()".into(),
                _ => format!(" ({})", code.rsplit(' ').next().unwrap_or_default().replace('-', "\\-")),
            };
            page += &format!(".TP\n\\fB{name}\\fP{suffix}\n{}", prose(&comment, ".IP"));
        }
    }
    page + ENDING
}

fn entries(header: &str) -> impl Iterator<Item = Entry<'_>> {
    header.split("\n/**\n").skip(1).filter_map(|piece| {
        let (comment, rest) = piece.split_once(" */\n")?;
        let code = rest.split("\n\n").next()?.trim();
        let mut names = code.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
        let (name, section) = match names.next()? {
            "" => match names.nth(1)? {
                name if name.starts_with("SQ_ERROR_") => (name, "ERRORS"),
                name @ ("SQ_OK" | "SQ_FOUND" | "SQ_PAUSED") => (name, "RETURN VALUE"),
                name => (name, "CONSTANTS"),
            },
            "typedef" => (names.rfind(|name| name.starts_with("sq_"))?, "TYPES"),
            _ => (code.split('(').next()?.rsplit([' ', '*']).next()?, "FUNCTIONS"),
        };
        Some(Entry { comment: uncommented(comment), code, name, section })
    })
}

fn uncommented(comment: &str) -> String {
    let lines = comment.trim_end().lines();
    lines.map(|line| line.strip_prefix(" *").unwrap_or(line).trim_start().to_owned() + "\n").collect()
}

/// A struct as the header has it; anything else broken after a comma where a terminal would break it.
fn declaration(entry: &Entry) -> String {
    if entry.code.contains('{') {
        return format!("{}\n", entry.code);
    }
    let mut code = entry.code.split_whitespace().collect::<Vec<_>>().join(" ");
    if entry.section == "FUNCTIONS" {
        code = code.replace("struct ", "");
    }
    let (mut text, mut column) = (String::new(), 0);
    for piece in code.split_inclusive(", ") {
        if column > 0 && column + piece.len() > 72 {
            (text, column) = (format!("{}\n    ", text.trim_end()), 4);
        }
        (text, column) = (text + piece, column + piece.len());
    }
    text + "\n"
}

/// A comment as roff, with the request `paragraph` at each empty line.
fn prose(text: &str, paragraph: &str) -> String {
    let items = roff(text).replace("\n\n- ", "\n- ").replace("\n- ", "\n.IP \\(bu 2\n");
    items.replace("\n\n", &format!("\n{paragraph}\n"))
}

/// Plain text as roff. What stands in backquotes is bold if it is one of the library's names.
fn roff(text: &str) -> String {
    let escaped = text.replace('\\', "\\e").replace('^', "\\(ha").replace(" - ", " \\- ");
    let styled = escaped.split('`').enumerate().map(|(at, piece)| match at % 2 {
        0 => piece.into(),
        _ if piece.starts_with("sq_") || piece.starts_with("SQ_") => format!("\\fB\\%{piece}\\fP"),
        _ => format!("\\fI{piece}\\fP"),
    });
    // At the start of a line, these two would be requests.
    styled.collect::<String>().replace("\n.", "\n\\[char46]").replace("\n'", "\n\\(aq")
}
