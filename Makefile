# make            libsq.so, libsq.a and sqscan, in target/release
# make lib        the libraries alone
# make demo       run sqscan on real text and a genome
# make install    docs/installing.md has the variables, and the other targets for packagers
# make test       the quick checks; CONTRIBUTING.md has the others

CARGO ?= cargo
CFLAGS ?= -O2
export CARGO

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
OUT := target/release
# What ships. It is kept apart from OUT, where `cargo build --release` leaves files of the same names.
BUILT := target/built
SOURCES := Cargo.toml Cargo.lock build.rs packaging/build.sh packaging/notices.sh $(shell find src -type f)
EXAMPLES := $(patsubst c_examples/%.c,$(OUT)/%,$(wildcard c_examples/*.c))

.PHONY: all lib sqscan examples clean distclean FORCE
.DELETE_ON_ERROR:

all: lib sqscan

publish = mkdir -p $(OUT) && { cmp -s $(BUILT)/$(1) $(OUT)/$(1) || install -m $(2) $(BUILT)/$(1) $(OUT); }

lib: $(BUILT)/lib.settings
	@$(call publish,libsq.so,644)
	@$(call publish,libsq.a,644)
	@[ -L $(OUT)/libsq.so.0 ] || ln -sf libsq.so $(OUT)/libsq.so.0

sqscan: $(BUILT)/sqscan.settings
	@$(call publish,sqscan,755)

# Only cargo knows whether a build is current, so it is always asked, with one exception: under sudo
# there may be no cargo. Installing takes the last build, unless a source is newer or other settings
# are given.
export SQ_SETTINGS := $(strip $(CARGO_BUILD_TARGET) $(RUSTFLAGS))
building := $(filter-out install%,$(or $(MAKECMDGOALS),all))
differs = $(and $(SQ_SETTINGS),$(subst <$(SQ_SETTINGS)>,,<$(file < $(BUILT)/$(1).settings)>))
$(BUILT)/lib.settings: $(if $(building)$(call differs,lib),FORCE)
$(BUILT)/sqscan.settings: $(if $(building)$(call differs,sqscan),FORCE) cli/Cargo.toml $(shell find cli/src -type f)

$(BUILT)/lib.settings $(BUILT)/sqscan.settings: $(BUILT)/%.settings: $(SOURCES)
	sh packaging/build.sh $* target $(BUILT)
	@printf %s "$$SQ_SETTINGS" > $@

examples: $(EXAMPLES)

$(EXAMPLES): $(OUT)/%: c_examples/%.c $(wildcard c_examples/*.h c_examples/*/*.h) include/sq.h | lib
	$(CC) -std=c99 -Wall -Wextra -pedantic -Werror $(CPPFLAGS) $(CFLAGS) -Iinclude $< \
	  -L$(OUT) -lsq -Wl,-rpath,'$$ORIGIN' $(LDFLAGS) -o $@

clean distclean:
	rm -rf target

include packaging/install.mk packaging/release.mk tests/checks.mk tests/long_checks.mk cli/cli.mk python/python.mk
