//! The oracle's walks as a WebAssembly module, which `wasm.mjs` runs. The usual harness could neither take
//! a count nor say why a test failed.

#[path = "../support/mod.rs"]
mod support;

use support::dice::Dice;
use support::walk::{USUAL_REACHES, any_walk};

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn complain(message: *const u8, length: usize);
}

fn main() {
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.to_string();
        complain(message.as_ptr(), message.len());
    }));
}

#[unsafe(no_mangle)]
extern "C" fn walk(seed: u32) {
    any_walk(Dice::seeded(seed.into()), 200, USUAL_REACHES);
    if seed.is_multiple_of(4) {
        support::long_walk::long_walk(Dice::seeded(seed.into()));
    }
}
