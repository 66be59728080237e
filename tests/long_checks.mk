# The checks that take too long for CI. Included by the Makefile, after checks.mk.

FUZZ_SECONDS ?= 1200

.PHONY: fuzz mutants scale genome test-neon test-cross cross-tools

fuzz:
	mkdir -p target/fuzz/corpus
	$(INSTRUMENTED) RUSTFLAGS="$(ASAN) --cfg fuzzing -Cpasses=sancov-module \
	  -Cllvm-args=-sanitizer-coverage-level=3 -Cllvm-args=-sanitizer-coverage-inline-8bit-counters \
	  -Cllvm-args=-sanitizer-coverage-pc-table" \
	  $(CARGO) test --locked --target $(HOST) --test fuzz -- target/fuzz/corpus \
	  -artifact_prefix=target/fuzz/ -max_len=600 -len_control=0 -timeout=60 -max_total_time=$(FUZZ_SECONDS)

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

CROSS := target/cross
ARM := aarch64-unknown-linux-gnu
ARM_CC := aarch64-linux-gnu-gcc
QEMU := qemu-aarch64 -L /usr/aarch64-linux-gnu
FOR_ARM := RUSTC="$(CURDIR)/$(CROSS)/rustc" CARGO_BUILD_TARGET=$(ARM)
ARM_LINKER := CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=$(ARM_CC)

cross-tools:
	packaging/need.sh qemu-aarch64:qemu-user $(ARM_CC):gcc-aarch64-linux-gnu \
	  /usr/aarch64-linux-gnu/include/stdio.h:libc6-dev-arm64-cross
	[ -x $(CROSS)/rustc ] || $(ARM_LINKER) tests/cross_toolchain.sh $(CROSS) $(ARM)

# The tests of ffi start their own program again, which the emulator cannot follow.
test-neon: cross-tools
	$(FOR_ARM) $(ARM_LINKER) CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="$(QEMU)" $(FEW_WALKS) \
	  $(CARGO) test --locked --target-dir $(CROSS)/cargo --lib $(RUST_TESTS) -- --skip ffi::

# A packager's cross build and install, whose results then run.
test-cross: cross-tools
	rm -rf $(CROSS)/prefix
	$(FOR_ARM) $(MAKE) install-strip CC=$(ARM_CC) OUT=$(CROSS)/out BUILT=$(CROSS)/built prefix=$(CROSS)/prefix
	for library in libsq.so libsq.a; do \
	  $(ARM_CC) -I$(CROSS)/prefix/include tests/c/behaviour.c $(CROSS)/prefix/lib/$$library -o $(CROSS)/behaviour && \
	  $(QEMU) -E LD_LIBRARY_PATH=$(CROSS)/prefix/lib $(CROSS)/behaviour || exit; \
	done
	$(QEMU) $(CROSS)/prefix/bin/sqscan --generate man | cmp - $(CROSS)/prefix/share/man/man1/sqscan.1
