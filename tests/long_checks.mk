# The checks that take too long for CI, and those of other platforms. Included by the Makefile, after checks.mk.

FUZZ_SECONDS ?= 1200

.PHONY: test-release test-own-builds test-all-walks test-deb fuzz fuzz-short mutants scale genome test-least-rust
.PHONY: test-platforms test-architectures test-languages test-rare-commands test-oldest test-clients check-windows

test-release:
	MAKEFLAGS= .ci/run
	@$(MAKE) $(SIDE_BY_SIDE) --old-file=all test-own-builds test-deb test-all-walks check-windows

# A Rust compiler for each target.
CROSS := target/cross
.PRECIOUS: $(CROSS)/%/rustc
$(CROSS)/%/rustc:
	MAKEFLAGS= tests/cross_builds/toolchain.sh $(CROSS) $*

# It builds nothing, so it needs no compiler for Windows.
check-windows: $(CROSS)/x86_64-pc-windows-msvc/rustc
	MAKEFLAGS= RUSTC="$(CURDIR)/$<" RUSTFLAGS=-Dwarnings $(CARGO) check --locked --workspace \
	  --target x86_64-pc-windows-msvc --target-dir $(CROSS)/check

# Also the quick Python tests again, on what ships.
test-own-builds: all $(TOOLS)/ready
	$(SHIPPED) $(PYTEST) -m 'own_build or not packaging'

# CI checks the caches in a few walks, and runs them all on the library that ships, which has no such checks.
test-all-walks: test-build
	for path in fastest portable; do SQ_SIMD=$$path $(CARGO_TEST) --test exactness walks:: || exit; done

test-deb: deb
	packaging/need.sh lintian:lintian
	lintian --fail-on error target/deb/*.changes
	for name in libsq0 libsq-dev sqscan; do \
	  dpkg-deb --fsys-tarfile target/deb/$${name}_*.deb | tar -xO ./usr/share/doc/$$name/THIRD-PARTY-LICENSES | \
	    grep -c '^fearless_simd ' || exit; \
	done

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

# MUTANTS has more flags for cargo-mutants.
mutants:
	$(CARGO) install --locked --root target/mutants cargo-mutants
	PATH="$(CURDIR)/target/mutants/bin:$$PATH" $(CARGO) mutants --config tests/mutants.toml --output target/mutants $(MUTANTS)

# Takes about a minute and 5 GB.
scale: lib
	$(SHIPPED) $(CARGO_TEST) --test c_api -- --ignored --nocapture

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
	SQ_GENOME="$(CURDIR)/$<" $(CARGO_TEST) --test exactness -- --ignored

# With the least version of Rust that Cargo.toml names, from conda-forge unless LEAST_RUST is its folder of programs.
RUST_VERSION := $(shell sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
LEAST_RUST ?= $(CURDIR)/target/rust-$(RUST_VERSION)/bin
$(LEAST_RUST)/cargo:
	micromamba create --yes --quiet --prefix "$(dir $(@D))" --channel conda-forge rust=$(RUST_VERSION)

test-least-rust: $(LEAST_RUST)/cargo
	PATH="$(LEAST_RUST):$$PATH" $(MAKE) all TOP=target/least
	target/least/release/sqscan --by bases --min-length 14 --count tests/data/lambda-phage.txt | grep -x 3
	SQ_LIBDIR="$(CURDIR)/target/least/release" $(CARGO_TEST) --test c_api

# The slowest come first. Much of each keeps only one core busy, so they run side by side.
PLATFORMS := s390x macos musl windows aarch64 i686 wasm
OTHER_ARCHITECTURES := armel armhf mips64el mipsel ppc64el riscv64
ONE_TO_A_CORE = --no-print-directory --jobs=$(shell nproc) --keep-going --output-sync=target

test-platforms:
	@$(MAKE) $(ONE_TO_A_CORE) $(PLATFORMS:%=test-platform-%) check-windows

test-architectures:
	@$(MAKE) $(ONE_TO_A_CORE) $(OTHER_ARCHITECTURES:%=test-platform-%)

test-platform-%: $(TOOLS)/ready target/venv-wheel/ready $(SHIP)
	$(PYTEST) tests/cross_builds --verbose -k $*

test-languages: $(TOOLS)/ready
	$(PYTEST) tests/docs/languages.py

# These programs take most of a gigabyte.
test-rare-commands: test-commands
	packaging/need.sh 7z:p7zip-full bsdtar:libarchive-tools clustalw:clustalw compress:ncompress degapseq:emboss \
	  lz4:lz4 lzip:lzip lzop:lzop samtools:samtools seqmagick:seqmagick
	$(CARGO_TEST) --test sqscan -- --ignored commands::rare

test-oldest: target/venv-oldest/ready
	target/venv-oldest/bin/pytest tests/python/test_summarize.py tests/python/test_corpus_recipes.py

target/llama/include/llama.h:
	micromamba create --yes --quiet --prefix "$(CURDIR)/target/llama" --channel conda-forge 'llama.cpp=*=cpu*'

test-clients: target/venv-clients/ready target/llama/include/llama.h
	packaging/need.sh java:default-jre-headless
	target/venv-clients/bin/pytest tests/python/real_*.py
