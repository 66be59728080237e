# The source archive, the crates, the Debian packages and the wheels. docs/installing.md and docs/platforms.md
# describe them. Included by the Makefile, after the checks.

NAME := libsq-$(VERSION)
ARCHIVE := target/dist/$(NAME).tar.gz
# The time of the last commit, so that one commit always gives the same archive.
EPOCH = $(or $(SOURCE_DATE_EPOCH),$(shell [ -e .git ] && git log -1 --format=%ct || stat -c %Y Cargo.toml))
# What git tracks; in an unpacked archive, all but what building and packing add.
LIST_SOURCES = $(if $(wildcard .git),git ls-files -z,find . \( -path ./target -o -path ./vendor -o -path ./.cargo \
  -o -path ./debian -o -name __pycache__ -o -name '*.so' \) -prune -o ! -type d -print0)

# The oldest that Rust supports.
WHEEL_GLIBC ?= 2.17
WHEEL_TARGETS := x86_64-unknown-linux-gnu aarch64-unknown-linux-gnu x86_64-unknown-linux-musl \
  x86_64-pc-windows-gnu aarch64-apple-darwin x86_64-apple-darwin
WHEEL_OUT ?= target/wheel/dist
WHEEL_TOOLS = PATH="$(CURDIR)/target/venv-wheel/bin:$$PATH"

.PHONY: dist crates deb wheel wheels sdist

# Copies the sources to the folder $(2) in the new folder $(1).
define copy_sources
	rm -rf $(1)
	mkdir -p $(1)/$(2)/.cargo
	$(LIST_SOURCES) > $(1)/files
	xargs -0 -a $(1)/files cp -P --parents -t $(1)/$(2)
endef

dist:
	$(call copy_sources,target/dist,$(NAME))
	$(CARGO) vendor --locked --quiet --respect-source-config --versioned-dirs target/dist/$(NAME)/vendor
	printf '[source.crates-io]\nreplace-with = "vendored"\n\n[source.vendored]\ndirectory = "vendor"\n' \
	  > target/dist/$(NAME)/.cargo/config.toml
	tar -C target/dist --sort=name --mtime=@$(EPOCH) --owner=0 --group=0 --numeric-owner --mode=go=u,go-w \
	  --use-compress-program='gzip -n' -cf $(ARCHIVE) $(NAME)
	rm -rf target/dist/$(NAME) target/dist/files

# Cargo leaves the workspace's profile out of a member's crate, and warns of one in a member. So sqscan gets
# it in a copy of the tree.
crates:
	$(call copy_sources,target/crates,source)
	sed -n '/^\[profile.release\]/,/^$$/p' Cargo.toml >> target/crates/source/cli/Cargo.toml
	cd target/crates/source && MAKEFLAGS= $(CARGO) package --no-verify --allow-dirty --package libsq --package sqscan --target-dir ..

DEBIAN := target/deb/$(NAME)/debian

# Builds the archive, as Debian would. Rust may come from rustup, which dpkg cannot see, so the build
# dependencies go unchecked.
deb: dist
	packaging/need.sh dh:debhelper dpkg-buildpackage:dpkg-dev
	rm -rf target/deb
	mkdir -p target/deb
	tar -C target/deb -xf $(ARCHIVE)
	cp -R packaging/debian $(DEBIAN)
	printf 'libsq (%s) unstable; urgency=medium\n\n  * Release %s.\n\n -- %s  %s\n' $(VERSION) $(VERSION) \
	  "$$(sed -n 's/^Maintainer: //p' $(DEBIAN)/control)" "$$(date -R -d @$(EPOCH))" > $(DEBIAN)/changelog
	sed '1,4d; s/^$$/./; s/^/ /' LICENSE >> $(DEBIAN)/copyright
	cd $(DEBIAN)/.. && MAKEFLAGS= DEB_BUILD_OPTIONS="$${DEB_BUILD_OPTIONS-nocheck}" \
	  dpkg-buildpackage --build=binary --no-sign --no-check-builddeps \
	  $(CARGO_BUILD_TARGET:%=--host-type=$(subst -unknown-,-,$(CARGO_BUILD_TARGET)))

# Makes the wheel for the target $(1). Zig links for all but Windows, and auditwheel names those for glibc.
define make_wheel
	rm -rf target/wheel/$(1).linked
	$(WHEEL_TOOLS) $(2) CARGO_BUILD_TARGET=$(1) \
	  SQ_ZIG_TARGET=$(if $(findstring -windows,$(1)),,$(1)$(if $(findstring -linux-gnu,$(1)),.$(WHEEL_GLIBC))) \
	  python -m build --no-isolation --wheel \
	  --outdir $(if $(findstring -linux-gnu,$(1)),target/wheel/$(1).linked,"$(WHEEL_OUT)")
	$(if $(findstring -linux-gnu,$(1)),$(WHEEL_TOOLS) auditwheel repair -w "$(WHEEL_OUT)" target/wheel/$(1).linked/*.whl)
endef

wheel: sdist
	$(call make_wheel,$(or $(CARGO_BUILD_TARGET),$(HOST)))

wheels: sdist $(WHEEL_TARGETS:%=wheel-for-%)

wheel-for-%: target/venv-wheel/ready $(CROSS)/%/rustc
	$(call make_wheel,$*,RUSTC="$(CURDIR)/$(CROSS)/$*/rustc")

sdist: target/venv-wheel/ready
	$(WHEEL_TOOLS) python -m build --no-isolation --sdist --outdir "$(WHEEL_OUT)"
