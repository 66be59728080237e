//! The C ABI. It checks pointers and turns errors into numbers; the doc comments become `sq.h`.
//!
//! Every function here has one safety contract, stated at the top of the header: each pointer is
//! NULL or valid for its use, and one thread uses a detector at a time.
#![allow(unsafe_code, non_camel_case_types)]

#[cfg(all(c_library, not(panic = "unwind")))]
compile_error!("libsq must be built with panic=unwind, or a panic would abort its host: drop -Cpanic=abort");

mod buffers;
mod claim;
mod detection;
mod handle;
#[cfg(debug_assertions)]
pub mod invariants;
mod lifecycle;
mod listing;
mod push;
mod reader;
mod rollback;
mod rows;
mod search;
mod settings;
mod status;
mod summaries;
#[cfg(test)]
mod tests;
