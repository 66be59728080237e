# The checks that take too long for CI, and those of other platforms. Included by the Makefile, after checks.mk.

FUZZ_SECONDS ?= 1200

.PHONY: fuzz fuzz-short mutants scale genome test-least-rust test-platforms test-architectures test-languages check-windows

fuzz: SCRIPT_BYTES := 600
fuzz-short: SCRIPT_BYTES := 64
fuzz-short: export SQ_FUZZ_SHORT := 1
fuzz fuzz-short:
	mkdir -p target/$@/corpus
	$(INSTRUMENTED) RUSTFLAGS="$(ASAN) --cfg fuzzing -Cpasses=sancov-module \
	  -Cllvm-args=-sanitizer-coverage-level=3 -Cllvm-args=-sanitizer-coverage-inline-8bit-counters \
	  -Cllvm-args=-sanitizer-coverage-pc-table" \
	  $(CARGO) test --locked --target $(HOST) --test fuzz -- target/$@/corpus -artifact_prefix=target/$@/ \
	  -max_len=$(SCRIPT_BYTES) -len_control=0 -entropic_scale_per_exec_time=1 -timeout=60 -max_total_time=$(FUZZ_SECONDS)

# MUTANTS=--shard=0/4 takes a sample.
mutants:
	$(CARGO) install --locked --root target/mutants cargo-mutants
	PATH="$(CURDIR)/target/mutants/bin:$$PATH" $(CARGO) mutants --config tests/mutants.toml --output target/mutants $(MUTANTS)

# Takes about a minute and 5 GB.
scale: lib
	$(SHIPPED) $(CARGO_TEST) --test c_programs -- --ignored --nocapture

# E. coli 536, from the file that GENOME names, or else from Debian's package.
target/ecoli.fna:
	mkdir -p target/genome
ifndef GENOME
	[ "$$(id -u)" != 0 ] || apt-get update -qq
	cd target/genome && apt-get download -qq bowtie-examples && dpkg-deb --extract bowtie-examples_*.deb .
endif
	gzip -dcf $(if $(GENOME),"$(GENOME)","$$(find target/genome -name NC_008253.fna.gz)") > $@
	rm -rf target/genome

genome: target/ecoli.fna
	SQ_GENOME="$(CURDIR)/$<" $(CARGO_TEST) --test runs -- --ignored

# With the least version of Rust that Cargo.toml names, from conda-forge unless LEAST_RUST is its folder of programs.
RUST_VERSION := $(shell sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
LEAST_RUST ?= $(CURDIR)/target/rust-$(RUST_VERSION)/bin
$(LEAST_RUST)/cargo:
	micromamba create --yes --quiet --prefix "$(dir $(@D))" --channel conda-forge rust=$(RUST_VERSION)

test-least-rust: $(LEAST_RUST)/cargo
	PATH="$(LEAST_RUST):$$PATH" $(MAKE) all TOP=target/least
	target/least/release/sqscan --by bases --min-length 14 --count tests/data/lambda-phage.txt | grep -x 3
	SQ_LIBDIR="$(CURDIR)/target/least/release" $(CARGO_TEST) --test c_programs

# A Rust compiler for each target.
CROSS := target/cross
.PRECIOUS: $(CROSS)/%/rustc
$(CROSS)/%/rustc:
	MAKEFLAGS= tests/cross_toolchain.sh $(CROSS) $*

# This one is in CI. It builds nothing, so it needs no compiler for Windows.
check-windows: $(CROSS)/x86_64-pc-windows-msvc/rustc
	MAKEFLAGS= RUSTC="$(CURDIR)/$<" RUSTFLAGS=-Dwarnings $(CARGO) check --locked --workspace \
	  --target x86_64-pc-windows-msvc --target-dir $(CROSS)/check

# The slowest come first. Much of each keeps only one core busy, so they run side by side.
PLATFORMS := s390x macos musl windows aarch64 i686 wasm
OTHER_ARCHITECTURES := armel armhf mips64el mipsel ppc64el riscv64
SIDE_BY_SIDE = --no-print-directory --jobs=$(shell nproc) --keep-going --output-sync=target

test-platforms:
	@$(MAKE) $(SIDE_BY_SIDE) $(PLATFORMS:%=test-platform-%) check-windows

test-architectures:
	@$(MAKE) $(SIDE_BY_SIDE) $(OTHER_ARCHITECTURES:%=test-platform-%)

test-platform-%: $(TOOLS)/ready target/venv-wheel/ready $(SHIP)
	$(PYTEST) tests/platforms --verbose -k $*

test-languages: $(TOOLS)/ready
	$(PYTEST) tests/docs/languages.py
