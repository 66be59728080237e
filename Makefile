# make            the shared and static libraries and sqscan, in target/release
# make lib        the libraries alone
# make demo       run a C program on a word, and sqscan on a genome
# make install    docs/installing.md has the variables, and the other targets for packagers
# make test       the quick checks; CONTRIBUTING.md has the others
#
# Building and installing keep to what a Mac has: GNU make 3.81 and POSIX tools.

CARGO ?= cargo
RUSTC ?= rustc
CFLAGS ?= -O2
export CARGO

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
# Where cargo works, and all results go: target, or in a read-only tree CARGO_TARGET_DIR.
TOP := $(shell if [ -w target ] || { [ -w . ] && [ ! -e target ]; }; then echo target; \
  else printf %s '$(subst ','\'',$(CARGO_TARGET_DIR))'; fi)
ifneq ($(words $(TOP)),1)
$(error This folder is read-only. Set CARGO_TARGET_DIR to one that is not, with no space in its path)
endif
WORK := $(TOP)
OUT := $(TOP)/release
# What ships. It is kept apart from OUT, where `cargo build --release` leaves files of the same names.
BUILT := $(TOP)/built
# The program that builds and installs. It knows what differs by system.
SHIP := $(TOP)/ship/ship
SOURCES := Cargo.toml Cargo.lock build.rs $(SHIP) $(shell find src -type f)
EXAMPLES := $(patsubst c_examples/%.c,$(OUT)/%,$(wildcard c_examples/*.c))

# Each of the two builds keeps only one core busy for much of its time. Two progress bars would garble each other.
BUILD_BOTH = CARGO_TERM_PROGRESS_WHEN=never $(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j2) \
  building="$(building)" lib sqscan

.PHONY: all lib sqscan examples demo install install-strip install-lib uninstall clean distclean FORCE
.DELETE_ON_ERROR:

all:
	+@$(BUILD_BOTH)

lib sqscan: %: $(BUILT)/%.settings
	@$(SHIP) . publish $(BUILT) $@ $(OUT)

# Rust cannot reach make's job server, and would warn.
$(SHIP): $(wildcard packaging/ship/*.rs)
	@command -v "$(RUSTC)" > /dev/null || { echo "libsq needs Rust, and $(RUSTC) is not on the PATH." \
	  "Under sudo it may not be: run make by itself first." >&2; exit 1; }
	MAKEFLAGS= "$(RUSTC)" --edition 2024 --crate-name ship --out-dir $(@D) packaging/ship/main.rs

# Only cargo knows whether a build is current, so it is always asked, with one exception: under sudo
# there may be no cargo. Installing takes the last build, unless a source is newer or other settings
# are given.
SETTINGS := CARGO_BUILD_TARGET RUSTFLAGS LDFLAGS
setting = $(if $(strip $($(1))),<$(1)=$(strip $($(1)))>)
export SQ_SETTINGS := $(foreach name,$(SETTINGS),$(call setting,$(name)))
building := $(filter-out install%,$(or $(MAKECMDGOALS),all))
is_new = $(and $(call setting,$(2)),$(if $(findstring $(call setting,$(2)),$(shell cat $(1) 2>/dev/null)),,yes))
differs = $(strip $(foreach name,$(SETTINGS),$(call is_new,$(BUILT)/$(1).settings,$(name))))
$(BUILT)/lib.settings: $(if $(building)$(call differs,lib),FORCE)
$(BUILT)/sqscan.settings: $(if $(building)$(call differs,sqscan),FORCE) cli/Cargo.toml $(shell find cli/src -type f)

$(BUILT)/lib.settings $(BUILT)/sqscan.settings: $(BUILT)/%.settings: $(SOURCES)
	MAKEFLAGS= $(SHIP) . build $(BUILT) $* $(WORK) $(LDFLAGS)
	@printf %s "$$SQ_SETTINGS" > $@

examples: $(EXAMPLES)

$(EXAMPLES): $(OUT)/%: c_examples/%.c $(wildcard c_examples/*.h c_examples/*/*.h) include/sq.h | lib
	$(CC) -std=c99 -Wall -Wextra -pedantic -Werror $(CPPFLAGS) $(CFLAGS) -Iinclude $< \
	  -L$(OUT) -lsq -Xlinker -rpath -Xlinker "$(abspath $(OUT))" $(LDFLAGS) -o $@

demo:
	+@$(BUILD_BOTH) $(OUT)/push_letters
	@$(OUT)/sqscan --by bases --min-length 9 --quiet --plot $(TOP)/lambda-phage.svg tests/data/lambda-phage.txt
	$(OUT)/push_letters banana
	$(OUT)/sqscan --by bases --min-length 14 tests/data/lambda-phage.txt

# Each place has GNU's name and an upper-case one. packaging/ship/places.rs has the other defaults.
PREFIX ?= /usr/local
prefix = $(PREFIX)
exec_prefix = $(prefix)
bindir = $(BINDIR)
libdir = $(LIBDIR)
includedir = $(INCLUDEDIR)
datarootdir = $(DATADIR)
datadir = $(datarootdir)
mandir = $(MANDIR)
docdir = $(DOCDIR)
export DESTDIR prefix exec_prefix bindir libdir includedir datadir mandir docdir

install install-strip: all
	$(SHIP) . $@ $(BUILT) lib sqscan

install-lib: lib
	$(SHIP) . install $(BUILT) lib

# Under sudo there may be no rustc, so the program that installed will do, even if its source has changed.
uninstall: $(if $(wildcard $(SHIP)),,$(SHIP))
	$(SHIP) . $@ $(BUILT) lib sqscan

clean distclean:
	rm -rf target

include tests/checks.mk tests/long_checks.mk packaging/release.mk benches/benches.mk
