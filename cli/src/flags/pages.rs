//! The man page and the shell completions.

use std::io;

use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use super::definition::{DESCRIPTION, EXAMPLES, EXIT_STATUS, command};

/// `page` is the name of a shell, or `man`.
pub fn generate(page: &str) -> Vec<u8> {
    let mut out = Vec::new();
    match page.parse::<Shell>() {
        Ok(shell) => clap_complete::generate(shell, &mut command(), "sqscan", &mut out),
        Err(_) => man(&mut out).expect("a vector takes any write"),
    }
    out
}

fn man(out: &mut Vec<u8>) -> io::Result<()> {
    let man = Man::new(command().long_about(DESCRIPTION)).title("SQSCAN").manual("User Commands");
    man.render_title(out)?;
    man.render_name_section(out)?;
    man.render_synopsis_section(out)?;
    man.render_description_section(out)?;
    man.render_options_section(out)?;
    let mut rest = Roff::new();
    rest.control("SH", ["EXAMPLES"]);
    for &(what, command) in EXAMPLES {
        rest.control("TP", []).text([roman(what)]).text([bold(command)]);
    }
    rest.control("SH", ["EXIT STATUS"]).text([roman(EXIT_STATUS)]);
    rest.control("SH", ["SEE ALSO"]).text([bold("libsq"), roman("(3), "), bold("uniq"), roman("(1)")]);
    rest.to_writer(out)
}
