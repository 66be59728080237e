# The checks that CI runs; CONTRIBUTING.md describes them. Included by the Makefile.

PYTHON ?= python3
TOOLS := target/tools
HOST = $(shell rustc -vV | sed -n 's/^host: //p')
# Every use names the same packages and features, so that they all share one build. Cargo cannot
# reach make's job server, and would warn.
CARGO_TEST := MAKEFLAGS= $(CARGO) test --locked --workspace --features header
PYTEST := PATH="$(CURDIR)/$(TOOLS)/bin:$$PATH" pytest
C_TESTS := --test c_programs --test examples --test scan -- --skip big_
RUST_TESTS := $(addprefix --test=,$(filter-out c_programs examples fuzz header scan,$(basename $(notdir $(wildcard tests/*.rs)))))
FEW_WALKS := SQ_WALKS=$${SQ_WALKS:-60}
SHIPPED := SQ_LIBDIR="$(CURDIR)/$(OUT)"
# Sanitizers are unstable rustc flags, which this variable unlocks.
INSTRUMENTED := RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=target/instrumented
ASAN := -Zsanitizer=address -Cdebug-assertions -Coverflow-checks

.PHONY: test test-build test-rust test-fastest test-portable test-python test-released test-eigen check lint header
.PHONY: test-slow test-shipped test-packages test-deb sanitize valgrind

# The quick checks share one build, the test profile's. They run side by side, since much of each
# keeps only one core busy.
test:
	@$(MAKE) --no-print-directory --jobs=3 --output-sync=target test-rust test-python test-eigen

test-rust: test-fastest test-portable

test-build:
	$(CARGO_TEST) --no-run

test-fastest: test-build $(TOOLS)/ready
	$(FEW_WALKS) $(CARGO_TEST) -- --skip big_

test-portable: test-build
	$(FEW_WALKS) SQ_SIMD=portable $(CARGO_TEST) $(RUST_TESTS)

test-python: test-build $(TOOLS)/ready
	packaging/need.sh groff:groff-base
	$(PYTEST) -m 'not packaging'

test-eigen: test-build
	packaging/need.sh /usr/include/eigen3:libeigen3-dev
	$(CXX) -std=c++17 -Wall -Wextra -pedantic -Wconversion -Wshadow -Werror -Iinclude -isystem /usr/include/eigen3 \
	  tests/c/eigen.cpp target/debug/deps/libsq.a -lpthread -ldl -lm -o target/debug/eigen
	target/debug/eigen

test-released: test-build $(TOOLS)/ready
	packaging/need.sh /usr/include/eigen3:libeigen3-dev
	$(PYTEST) tests/released

# For packagers: the tests that need only the crates and the compilers.
check: lib
	$(SHIPPED) $(CARGO) test --locked --workspace

$(TOOLS)/ready: tests/requirements.txt
	$(PYTHON) -m venv --clear $(TOOLS)
	$(TOOLS)/bin/pip install --quiet --no-compile -r $<
	ln -s "$$($(TOOLS)/bin/python -c 'import clang; print(clang.__path__[0])')/native" $(TOOLS)/libclang
	touch $@

target/pyright/ready: tests/checks.mk
	packaging/need.sh npm:npm
	npm install --silent --no-save --prefix $(@D) pyright@1.1
	touch $@

# `--all-targets` omits the targets that have `test = false`, even those named beside it.
lint: $(TOOLS)/ready target/pyright/ready
	$(CARGO) fmt --all --check
	$(CARGO) clippy --locked --workspace --features header --all-targets -- -D warnings
	$(CARGO) clippy --locked --test fuzz --test wasm -- -D warnings
	RUSTDOCFLAGS=-Dwarnings $(CARGO) doc --locked --workspace --no-deps
	$(TOOLS)/bin/ruff check
	$(TOOLS)/bin/ruff format --check
	$(TOOLS)/bin/mypy
	target/pyright/node_modules/.bin/pyright --pythonpath $(TOOLS)/bin/python python/typed_program.py
	$(TOOLS)/bin/shellcheck --external-sources .ci/run packaging/*.sh tests/*.sh

header: $(TOOLS)/ready
	$(CARGO_TEST) --test header -- --ignored regenerate

test-slow: test-shipped test-packages test-deb sanitize valgrind

# With every walk, and with every C program on the libraries that ship.
test-shipped: lib $(TOOLS)/ready
	$(SHIPPED) $(CARGO_TEST) --tests
	$(SHIPPED) SQ_SIMD=portable $(CARGO_TEST) --tests -- --skip big_

# The library is instrumented too, and uses the C compiler's runtime. Without PIE, that runtime
# works however much the kernel randomises addresses.
sanitize:
	$(INSTRUMENTED) RUSTFLAGS="$(ASAN) -Zexternal-clangrt" \
	  $(CARGO) rustc --locked --lib --release --target $(HOST) --crate-type staticlib
	for path in fastest portable; do \
	  SQ_SIMD=$$path SQ_STATIC_LIBRARY="$(CURDIR)/target/instrumented/$(HOST)/release/libsq.a" \
	  SQ_CFLAGS="-fsanitize=address,undefined -fno-sanitize-recover=all -no-pie" \
	  ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99 $(CARGO_TEST) $(C_TESTS) || exit; \
	done

valgrind: lib
	packaging/need.sh valgrind:valgrind
	SQ_RUNNER="valgrind --quiet --error-exitcode=99 --leak-check=full --errors-for-leak-kinds=definite,indirect" \
	  $(SHIPPED) $(CARGO_TEST) $(C_TESTS)

test-packages: all $(TOOLS)/ready
	packaging/need.sh pkg-config:pkgconf groff:groff-base
	$(SHIPPED) $(PYTEST)

test-deb: deb
	packaging/need.sh lintian:lintian
	lintian --fail-on error target/deb/*.changes
	for name in libsq0 libsq-dev sqscan; do \
	  dpkg-deb --fsys-tarfile target/deb/$${name}_*.deb | tar -xO ./usr/share/doc/$$name/THIRD-PARTY-LICENSES | \
	    grep -c '^fearless_simd ' || exit; \
	done
