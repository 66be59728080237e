//! `sqscan` lists the repetitions in text, logs and genomes.

use std::io;

use clap::{CommandFactory, Parser};

/// List the repetitions in text, logs and genomes
#[derive(Parser)]
#[command(version)]
struct Flags {
    /// Print the man page or a shell's completions
    #[arg(long, value_parser = ["man", "bash", "zsh", "fish"])]
    generate: String,
}

fn main() -> io::Result<()> {
    match Flags::parse().generate.parse::<clap_complete::Shell>() {
        Ok(shell) => clap_complete::generate(shell, &mut Flags::command(), "sqscan", &mut io::stdout()),
        Err(_) => clap_mangen::Man::new(Flags::command()).render(&mut io::stdout())?,
    }
    Ok(())
}
