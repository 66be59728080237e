# The checks that CI runs; CONTRIBUTING.md describes them. Included by the Makefile.

PYTHON ?= python3
TOOLS := target/tools
HOST = $(shell rustc -vV | sed -n 's/^host: //p')
# Every use names the same packages and features, so that they all share one build. Cargo cannot
# reach make's job server, and would warn.
CARGO_TEST := MAKEFLAGS= $(CARGO) test --locked --workspace
PYTEST := MAKEFLAGS= PATH="$(CURDIR)/$(TOOLS)/bin:$$PATH" pytest
C_TESTS := --test c_api --test c_examples -- --skip big_
FEW_WALKS := SQ_WALKS=$${SQ_WALKS:-40}
# Files there are replaced in one step, so a check may read them while another runs make.
SHIPPED := SQ_LIBDIR="$(abspath $(BUILT))"
# Much of each check keeps only one core busy.
SIDE_BY_SIDE := --no-print-directory --jobs=3 --output-sync=target
# Sanitizers are unstable rustc flags, which this variable unlocks.
INSTRUMENTED := RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=target/instrumented
ASAN := -Zsanitizer=address -Cdebug-assertions -Coverflow-checks

.PHONY: test test-build test-rust test-commands test-python test-eigen check lint header test-header
.PHONY: test-slow test-shipped test-packages test-released sanitize valgrind

# The quick checks share one build, the test profile's.
test:
	@$(MAKE) $(SIDE_BY_SIDE) test-python test-rust

test-build:
	$(CARGO_TEST) --no-run

# Only the kernels differ by code path, and the unit tests try those on both. test-shipped has the rest.
test-rust: test-build
	$(FEW_WALKS) $(CARGO_TEST) -- --skip big_

# The commands that sqscan's messages suggest, with the real programs, and Python's names for encodings.
test-commands: test-build
	packaging/need.sh bzip2:bzip2 jq:jq mlr:miller unzip:unzip xz:xz-utils zip:zip zstd:zstd
	$(CARGO_TEST) --test sqscan -- --ignored --skip commands::rare

test-python: test-build $(TOOLS)/ready
	packaging/need.sh bedtools:bedtools groff:groff-base gt:genometools jq:jq
	$(PYTEST) -m 'not packaging and not own_build'

test-eigen: test-build
	packaging/need.sh /usr/include/eigen3:libeigen3-dev
	$(CXX) -std=c++17 -Wall -Wextra -pedantic -Wconversion -Wshadow -Werror -Iinclude -isystem /usr/include/eigen3 \
	  tests/c_api/eigen.cpp target/debug/deps/libsq.a -lpthread -ldl -lm -o target/debug/eigen
	target/debug/eigen

# For packagers: the tests that need only the crates and the compilers.
check: all
	$(SHIPPED) $(CARGO) test --locked --workspace

$(TOOLS)/ready: tests/requirements.txt
	$(PYTHON) -m venv --clear $(TOOLS)
	$(TOOLS)/bin/pip install --quiet --no-compile -r $<
	ln -s "$$($(TOOLS)/bin/python -c 'import clang; print(clang.__path__[0])')/native" $(TOOLS)/libclang
	touch $@

target/venv-%/ready: python/requirements/%.txt
	$(PYTHON) -m venv --clear $(@D)
	$(@D)/bin/pip install --quiet -r $<
	touch $@

target/pyright/ready: tests/checks.mk
	packaging/need.sh npm:npm
	npm install --silent --no-save --prefix $(@D) pyright@1.1
	touch $@

# `--all-targets` omits the targets that have `test = false`, even those named beside it.
lint: $(TOOLS)/ready target/pyright/ready
	$(CARGO) fmt --all --check
	$(CARGO) clippy --locked --workspace --features header --all-targets -- -D warnings
	$(CARGO) clippy --locked --workspace --features header --test fuzz --test wasm -- -D warnings
	RUSTDOCFLAGS=-Dwarnings $(CARGO) doc --locked --workspace --no-deps
	$(TOOLS)/bin/ruff check
	$(TOOLS)/bin/ruff format --check
	$(TOOLS)/bin/mypy
	target/pyright/node_modules/.bin/pyright --pythonpath $(TOOLS)/bin/python python/typed_program.py
	$(TOOLS)/bin/shellcheck --external-sources .ci/run packaging/*.sh tests/*/*.sh

# The generators are slow to build, so this shares them with clippy.
HEADER_TEST := MAKEFLAGS= $(CARGO) test --locked --workspace --features header --profile dev --test header

test-header: $(TOOLS)/ready
	$(HEADER_TEST)

header: $(TOOLS)/ready
	$(HEADER_TEST) -- --ignored regenerate

# The slowest come first. The packaging tests run make here, so the build is done before they start.
test-slow: all
	@$(MAKE) $(SIDE_BY_SIDE) --old-file=all --old-file=lib \
	  test-packages test-shipped test-released sanitize valgrind test-commands test-eigen

test-shipped: all test-build
	$(SHIPPED) $(CARGO_TEST) --test exactness --test c_api --test c_examples --test sqscan
	$(SHIPPED) SQ_SIMD=portable $(CARGO_TEST) --test exactness

test-packages: all $(TOOLS)/ready
	packaging/need.sh pkg-config:pkgconf groff:groff-base
	$(SHIPPED) $(PYTEST) -m 'packaging and not own_build'

test-released: test-build $(TOOLS)/ready
	packaging/need.sh /usr/include/eigen3:libeigen3-dev
	$(PYTEST) tests/released

# The library is instrumented too, and uses the C compiler's runtime. Without PIE, that runtime
# works however much the kernel randomises addresses.
sanitize: test-build
	$(INSTRUMENTED) RUSTFLAGS="$(ASAN) -Zexternal-clangrt" \
	  $(CARGO) rustc --locked --lib --release --target $(HOST) --crate-type staticlib
	for path in fastest portable; do \
	  SQ_SIMD=$$path SQ_STATIC_LIBRARY="$(CURDIR)/target/instrumented/$(HOST)/release/libsq.a" \
	  SQ_CFLAGS="-fsanitize=address,undefined -fno-sanitize-recover=all -no-pie" \
	  ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99 $(CARGO_TEST) $(C_TESTS) || exit; \
	done

valgrind: lib test-build
	packaging/need.sh valgrind:valgrind
	SQ_RUNNER="valgrind --quiet --error-exitcode=99 --leak-check=full --errors-for-leak-kinds=definite,indirect" \
	  $(SHIPPED) $(CARGO_TEST) $(C_TESTS)
