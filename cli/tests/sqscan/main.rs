//! `sqscan` as its users run it. One binary holds every test, so that it is linked once.

mod cases;
mod flags;
mod folding;
mod formats;
mod limits;
mod oracle;
mod pipes;
mod program;
mod random;
mod saved;
mod sequences;
mod terminals;
