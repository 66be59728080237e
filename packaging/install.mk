# Installing, and Debian packages. Included by the Makefile.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man

# A relative LIBDIR, such as lib64, is under PREFIX.
libdir := $(if $(filter /%,$(firstword $(LIBDIR))),$(LIBDIR),$(PREFIX)/$(LIBDIR))
lib := $(DESTDIR)$(libdir)
headers := $(DESTDIR)$(INCLUDEDIR)
man3 := $(DESTDIR)$(MANDIR)/man3
doc := $(DESTDIR)$(DATADIR)/doc/libsq
library := libsq.so.$(VERSION)
functions := $(shell sed -n 's/^[a-z].*[ *]\(sq_[a-z0-9_]*\)(.*/\1/p;#)' include/sq.h)

# What the static library needs from the system. Listing -lgcc_s would break `cc -static`.
SYSTEM_LIBS := pthread dl m

# Paths under the prefix are written relative to it, so that the tree can move.
under_prefix = $(shell printf %s '$(1)' | sed 's|^$(PREFIX)/|$${prefix}/|; s| |\\\\ |g')
fill = sed -e 's|@VERSION@|$(VERSION)|g' -e 's|@SONAME@|$(SONAME)|g' \
  -e 's|@PREFIX@|$(call under_prefix,$(PREFIX))|' \
  -e 's|@LIBDIR@|$(call under_prefix,$(libdir))|' \
  -e 's|@INCLUDEDIR@|$(call under_prefix,$(INCLUDEDIR))|' \
  -e 's|@LIB_TO_INCLUDE@|$(shell realpath -ms --relative-to="$(libdir)" "$(INCLUDEDIR)")|' \
  -e 's|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|' -e 's|@SYSTEM_FLAGS@|$(SYSTEM_LIBS:%=-l%)|' \
  packaging/$(1).in > "$(2)/$(1)" && chmod 644 "$(2)/$(1)"

.PHONY: install uninstall deb

install: all
	umask 022 && mkdir -p "$(lib)/pkgconfig" "$(lib)/cmake/sq" "$(headers)" "$(man3)" "$(doc)"
	install -m 755 $(OUT)/libsq.so "$(lib)/$(library)"
	ln -sf $(library) "$(lib)/$(SONAME)"
	ln -sf $(SONAME) "$(lib)/libsq.so"
	install -m 644 $(OUT)/libsq.a "$(lib)"
	install -m 644 include/sq.h include/sq.hpp "$(headers)"
	install -m 644 LICENSE "$(doc)"
	@$(call fill,sq.pc,$(lib)/pkgconfig)
	@$(call fill,sq-config.cmake,$(lib)/cmake/sq)
	@$(call fill,sq-config-version.cmake,$(lib)/cmake/sq)
	@$(call fill,libsq.3,$(man3))
	@for name in sq $(functions); do ln -sf libsq.3 "$(man3)/$$name.3" || exit; done

uninstall:
	rm -f "$(lib)/$(library)" "$(lib)/$(SONAME)" "$(lib)/libsq.so" "$(lib)/libsq.a" "$(lib)/pkgconfig/sq.pc"
	rm -f "$(lib)/cmake/sq/sq-config.cmake" "$(lib)/cmake/sq/sq-config-version.cmake"
	rm -f "$(headers)/sq.h" "$(headers)/sq.hpp" "$(doc)/LICENSE"
	for name in libsq sq $(functions); do rm -f "$(man3)/$$name.3"; done
	for folder in "$(lib)/cmake/sq" "$(doc)"; do [ ! -d "$$folder" ] || rmdir --ignore-fail-on-non-empty "$$folder"; done

DEB_SOURCE := target/deb/libsq-$(VERSION)
DEB_MAINTAINER = $(shell sed -n 's/^Maintainer: //p' packaging/debian/control)

# Builds from a copy, as Debian's tools write beside the source. Rust may come from rustup, which
# dpkg cannot see, so the build dependencies go unchecked.
deb:
	packaging/need.sh dh:debhelper dpkg-buildpackage:dpkg-dev
	rm -rf target/deb
	mkdir -p $(DEB_SOURCE)
	cp -R Cargo.toml Cargo.lock build.rs Makefile LICENSE README.md src include tests benches docs \
	  packaging packaging/debian $(DEB_SOURCE)
	printf 'libsq (%s) unstable; urgency=medium\n\n  * Release %s.\n\n -- %s  %s\n' $(VERSION) $(VERSION) \
	  '$(DEB_MAINTAINER)' "$$(date -R $${SOURCE_DATE_EPOCH:+-d @$$SOURCE_DATE_EPOCH})" > $(DEB_SOURCE)/debian/changelog
	{ cat packaging/debian/copyright; sed '1,4d; s/^$$/./; s/^/ /' LICENSE; } > $(DEB_SOURCE)/debian/copyright
	cd $(DEB_SOURCE) && MAKEFLAGS= dpkg-buildpackage --build=binary --no-sign --no-check-builddeps
