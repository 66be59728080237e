# make            libsq.so and libsq.a, in target/release
# make lib        the libraries alone
# make demo       build the examples, and scan real text
# make install    honours PREFIX, LIBDIR and DESTDIR; so does make uninstall
# make deb        libsq0 and libsq-dev, in target/deb
# make test       every quick check; tests/checks.mk has the slow ones

CARGO ?= cargo
OBJCOPY ?= objcopy
CFLAGS ?= -O2

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SONAME := libsq.so.0
OUT := target/release
BUILT := target/c-library
SOURCES := Cargo.toml Cargo.lock build.rs Makefile $(shell find src -type f)
EXAMPLES := $(patsubst c_examples/%.c,$(OUT)/%,$(wildcard c_examples/*.c))

.PHONY: all lib sqscan examples clean
.DELETE_ON_ERROR:

all: lib sqscan

sqscan:
	$(CARGO) build --locked --release --package sqscan --target-dir target

# Always compared, since `cargo build --release` leaves files of the same names.
lib: $(BUILT)/final/libsq.a
	@mkdir -p $(OUT)
	@for name in libsq.so libsq.a; do \
	  cmp -s $(BUILT)/final/$$name $(OUT)/$$name || install -m 644 $(BUILT)/final/$$name $(OUT) || exit; \
	done
	@ln -sf libsq.so $(OUT)/$(SONAME)

# Naming the crate types leaves out the rlib, which would turn off LTO. The archive is then merged
# into one object with only sq_* global, so that it links beside other Rust libraries.
$(BUILT)/final/libsq.a: $(SOURCES)
	$(CARGO) rustc --locked --lib --profile c-library --target-dir target --crate-type cdylib,staticlib \
	  -- --cfg c_library -C link-arg=-Wl,-soname,$(SONAME)
	mkdir -p $(@D)
	cp $(BUILT)/libsq.so $(@D)
	$(LD) -r --force-group-allocation -u sq_new $(BUILT)/libsq.a -o $(@D)/sq.o
	$(OBJCOPY) --wildcard --keep-global-symbol='sq_*' --remove-section='.llvm*' --strip-debug $(@D)/sq.o
	rm -f $@
	$(AR) rcsD $@ $(@D)/sq.o

examples: $(EXAMPLES)

$(EXAMPLES): $(OUT)/%: c_examples/%.c $(wildcard c_examples/*.h c_examples/*/*.h) include/sq.h | lib
	$(CC) -std=c99 -Wall -Wextra -pedantic -Werror $(CFLAGS) -Iinclude $< -L$(OUT) -lsq -Wl,-rpath,'$$ORIGIN' $(LDFLAGS) -o $@

clean:
	rm -rf target

include cli/cli.mk
-include python/python.mk
include packaging/install.mk
-include tests/checks.mk
