# The Python package. Included by the Makefile.
#
# make wheel          a wheel and an sdist, in target/wheel/dist; honours CARGO_BUILD_TARGET
# make wheels         the same for Linux, Windows and macOS: six wheels
# make bench-python   the figures of docs/python.md and docs/guards.md; GENOME names a FASTA file
# make test-clients   real torch, transformers, JAX, Sage, datasets and Spark, which take gigabytes
# make test-oldest    summarize with the oldest pyarrow, polars and pandas that it supports
# make bench-corpora  the throughput in docs/corpora.md
# make bench-rules    the mistakes of each rule in docs/corpora.md

# The oldest that Rust supports.
WHEEL_GLIBC ?= 2.17
WHEEL_TARGETS := x86_64-unknown-linux-gnu aarch64-unknown-linux-gnu x86_64-unknown-linux-musl \
  x86_64-pc-windows-gnu aarch64-apple-darwin x86_64-apple-darwin
WHEEL_OUT ?= target/wheel/dist
WHEEL_TOOLS = PATH="$(CURDIR)/target/venv-wheel/bin:$$PATH"
PYTHON_MANUAL := /usr/share/doc/python3.11/html/_sources

.PHONY: wheel wheels sdist bench-python bench-corpora bench-rules test-clients test-oldest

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

bench-python: target/venv-bench/ready
	target/venv-bench/bin/pip install --quiet --force-reinstall .
	target/venv-bench/bin/python benches/bindings.py $(GENOME)
	target/venv-bench/bin/python benches/many_texts.py $(GENOME)
	target/venv-bench/bin/python benches/guards.py

bench-corpora: target/venv-clients/ready wheel
	packaging/need.sh java:default-jre-headless
	target/venv-clients/bin/python benches/corpora.py $(WHEEL_OUT)/libsq-$(VERSION)-*manylinux*$$(uname -m).whl

bench-rules: target/venv-clients/ready
	packaging/need.sh bible:bible-kjv $(PYTHON_MANUAL):python3.11-doc /usr/include/linux:linux-libc-dev
	bible -l100 gen1:1-rev22:21 > target/bible.txt
	target/venv-clients/bin/pip install --quiet --upgrade --target target/rules-site .
	PYTHONPATH=target/rules-site target/venv-clients/bin/python benches/corpus_rule.py \
	  /usr/include/linux $(PYTHON_MANUAL) target/bible.txt

test-oldest: target/venv-oldest/ready
	target/venv-oldest/bin/pytest tests/python/test_summarize.py tests/python/test_corpus_recipes.py

test-clients: target/venv-clients/ready
	packaging/need.sh java:default-jre-headless
	target/venv-clients/bin/pytest tests/python/real_clients.py tests/python/real_engines.py

target/venv-%/ready: python/requirements/%.txt
	$(PYTHON) -m venv --clear $(@D)
	$(@D)/bin/pip install --quiet -r $<
	touch $@
