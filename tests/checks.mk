# The checks that CI runs; CONTRIBUTING.md describes them. Included by the Makefile.

PYTHON ?= python3
TOOLS := target/tools
HOST = $(shell rustc -vV | sed -n 's/^host: //p')
# Every use names the same packages and features, so that they all share one build. Cargo cannot
# reach make's job server, and would warn.
CARGO_TEST := MAKEFLAGS= SQ_LIBDIR="$(CURDIR)/$(OUT)" $(CARGO) test --locked --workspace --features header
PYTEST := PATH="$(CURDIR)/$(TOOLS)/bin:$$PATH" pytest
C_TESTS := --test c_programs --test examples --test scan -- --skip big_
# Sanitizers are unstable rustc flags, which this variable unlocks.
INSTRUMENTED := RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=target/instrumented
ASAN := -Zsanitizer=address -Cdebug-assertions -Coverflow-checks

.PHONY: test test-build test-rust test-fastest test-portable test-python check lint header
.PHONY: test-slow test-packages test-deb sanitize valgrind

# Much of each part keeps only one core busy, so they run side by side.
test:
	@$(MAKE) --no-print-directory --jobs=3 --output-sync=target test-rust test-python

test-rust: test-fastest test-portable

test-build:
	$(CARGO_TEST) --no-run

test-fastest: lib test-build $(TOOLS)/ready
	$(CARGO_TEST)

test-portable: lib test-build $(TOOLS)/ready
	SQ_SIMD=portable $(CARGO_TEST) --tests -- --skip big_

test-python: lib test-build $(TOOLS)/ready
	packaging/need.sh pkg-config:pkgconf groff:groff-base
	$(PYTEST) -m 'not packaging'

# For packagers: the tests that need only the crates and the compilers.
check: lib
	$(filter-out --features header,$(CARGO_TEST))

$(TOOLS)/ready: tests/requirements.txt
	$(PYTHON) -m venv --clear $(TOOLS)
	$(TOOLS)/bin/pip install --quiet --no-compile -r $<
	ln -s "$$($(TOOLS)/bin/python -c 'import clang; print(clang.__path__[0])')/native" $(TOOLS)/libclang
	touch $@

lint: $(TOOLS)/ready
	$(CARGO) fmt --all --check
	$(CARGO) clippy --locked --workspace --features header --all-targets --test fuzz -- -D warnings
	RUSTDOCFLAGS=-Dwarnings $(CARGO) doc --locked --workspace --no-deps
	$(TOOLS)/bin/ruff check
	$(TOOLS)/bin/ruff format --check
	$(TOOLS)/bin/mypy
	$(TOOLS)/bin/shellcheck --external-sources .ci/run packaging/*.sh tests/*.sh

header: $(TOOLS)/ready
	$(CARGO) test --features header --test header -- --ignored regenerate

test-slow: sanitize valgrind test-packages test-deb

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
	  $(CARGO_TEST) $(C_TESTS)

test-packages: all $(TOOLS)/ready
	packaging/need.sh pkg-config:pkgconf
	$(PYTEST) -m packaging

test-deb: deb
	packaging/need.sh lintian:lintian
	lintian --fail-on error target/deb/*.changes
	for name in libsq0 libsq-dev sqscan; do \
	  dpkg-deb --fsys-tarfile target/deb/$${name}_*.deb | tar -xO ./usr/share/doc/$$name/THIRD-PARTY-LICENSES | \
	    grep -c '^fearless_simd ' || exit; \
	done
