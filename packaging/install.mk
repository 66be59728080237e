# Installing. Included by the Makefile.

# Each place has GNU's name and an upper-case one. places.sh has the other defaults.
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

.PHONY: install install-strip install-lib uninstall

install install-strip: all
	sh packaging/install.sh $@ $(BUILT) lib sqscan

install-lib: lib
	sh packaging/install.sh install $(BUILT) lib

uninstall:
	sh packaging/install.sh $@ $(BUILT) lib sqscan
