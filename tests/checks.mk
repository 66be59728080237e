# The checks that docs/promises.md describes. Included by the Makefile.

PYTHON ?= python3
FUZZ_SECONDS ?= 1200
TOOLS := target/tools
HOST = $(shell rustc -vV | sed -n 's/^host: //p')
CARGO_TEST := SQ_LIBDIR=$(CURDIR)/$(OUT) $(CARGO) test --locked --workspace --features header
C_TESTS := --test c_programs --test examples --test scan -- --skip big_
# Sanitizers are unstable rustc flags, which this variable unlocks.
INSTRUMENTED := RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=target/instrumented
ASAN := -Zsanitizer=address -Cdebug-assertions -Coverflow-checks

.PHONY: test test-rust test-python lint header sanitize valgrind test-deb fuzz mutants scale

test: test-rust test-python sanitize

test-rust: all $(TOOLS)/ready
	$(CARGO_TEST)
	SQ_SIMD=portable $(CARGO_TEST) --tests -- --skip big_

test-python: all $(TOOLS)/ready
	packaging/need.sh pkg-config:pkgconf
	PATH="$(CURDIR)/$(TOOLS)/bin:$$PATH" pytest

$(TOOLS)/ready: tests/requirements.txt
	$(PYTHON) -m venv --clear $(TOOLS)
	$(TOOLS)/bin/pip install --quiet -r $<
	ln -s "$$($(TOOLS)/bin/python -c 'import clang; print(clang.__path__[0])')/native" $(TOOLS)/libclang
	touch $@

lint: $(TOOLS)/ready
	$(CARGO) fmt --all --check
	$(CARGO) clippy --locked --workspace --features header --all-targets --test fuzz -- -D warnings
	RUSTDOCFLAGS=-Dwarnings $(CARGO) doc --locked --no-deps
	$(TOOLS)/bin/ruff check
	$(TOOLS)/bin/ruff format --check
	$(TOOLS)/bin/mypy

header: $(TOOLS)/ready
	$(CARGO) test --features header --test header -- --ignored regenerate

# The library is instrumented too, and uses the C compiler's runtime. Without PIE, that runtime
# works however much the kernel randomises addresses.
sanitize:
	$(INSTRUMENTED) RUSTFLAGS="$(ASAN) -Zexternal-clangrt" \
	  $(CARGO) rustc --locked --lib --release --target $(HOST) --crate-type staticlib
	for path in fastest portable; do \
	  SQ_SIMD=$$path SQ_LIBDIR=$(CURDIR)/target/instrumented/$(HOST)/release SQ_STATIC_ONLY=1 \
	  SQ_CFLAGS="-fsanitize=address,undefined -fno-sanitize-recover=all -no-pie" \
	  ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99 $(CARGO) test --locked $(C_TESTS) || exit; \
	done

valgrind: all
	packaging/need.sh valgrind:valgrind
	SQ_RUNNER="valgrind --quiet --error-exitcode=99 --leak-check=full --errors-for-leak-kinds=definite,indirect" \
	  $(CARGO_TEST) $(C_TESTS)

test-deb: deb
	packaging/need.sh lintian:lintian
	lintian --fail-on error target/deb/*.changes

fuzz:
	mkdir -p target/fuzz/corpus
	$(INSTRUMENTED) RUSTFLAGS="$(ASAN) --cfg fuzzing -Cpasses=sancov-module \
	  -Cllvm-args=-sanitizer-coverage-level=3 -Cllvm-args=-sanitizer-coverage-inline-8bit-counters \
	  -Cllvm-args=-sanitizer-coverage-pc-table" \
	  $(CARGO) test --locked --target $(HOST) --test fuzz -- target/fuzz/corpus \
	  -artifact_prefix=target/fuzz/ -max_len=600 -len_control=20 -timeout=60 -max_total_time=$(FUZZ_SECONDS)

# MUTANTS=--shard=0/4 takes a sample.
mutants:
	$(CARGO) install --locked --root target/mutants cargo-mutants
	PATH="$(CURDIR)/target/mutants/bin:$$PATH" $(CARGO) mutants --config tests/mutants.toml --output target/mutants $(MUTANTS)

# Takes about a minute and 5 GB.
scale: all
	$(CARGO_TEST) --test c_programs -- --ignored --nocapture
