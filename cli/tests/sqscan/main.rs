//! `sqscan` as its users run it. One binary holds every test, so that it is linked once.

mod cases;
mod combined_flags;
#[cfg(target_os = "linux")]
mod commands;
mod encodings;
mod flags;
mod flat_files;
mod folding;
mod formats;
mod ignoring;
mod json_lines;
#[cfg(target_os = "linux")]
mod limits;
mod motifs;
mod oracle;
mod packed;
mod pipes;
mod plot;
mod plot_file;
mod program;
mod python_encodings;
mod random;
mod recognising;
mod sequences;
mod summaries;
mod systems;
#[cfg(target_os = "linux")]
mod terminals;
mod unread_formats;
