# The Python package. Included by the Makefile.
#
# make wheel          a manylinux wheel and an sdist, in target/wheel/dist; honours CARGO_BUILD_TARGET
# make bench-python   the figures of docs/python.md; GENOME names a FASTA file
# make test-clients   real torch, transformers, JAX, Arrow and pandas, which take gigabytes

# The oldest that Rust supports.
WHEEL_GLIBC ?= 2.17
WHEEL_TARGET = $(or $(CARGO_BUILD_TARGET),$(HOST))
WHEEL_OUT ?= target/wheel/dist
WHEEL_TOOLS = PATH="$(CURDIR)/target/venv-wheel/bin:$$PATH"

.PHONY: wheel bench-python test-clients

wheel: target/venv-wheel/ready
	rm -rf target/wheel/linked
	$(WHEEL_TOOLS) SQ_ZIG_TARGET=$(WHEEL_TARGET).$(WHEEL_GLIBC) \
	  python -m build --no-isolation --wheel --outdir target/wheel/linked
	$(WHEEL_TOOLS) auditwheel repair --wheel-dir "$(WHEEL_OUT)" target/wheel/linked/*.whl
	$(WHEEL_TOOLS) python -m build --no-isolation --sdist --outdir "$(WHEEL_OUT)"

bench-python: target/venv-bench/ready
	target/venv-bench/bin/pip install --quiet --force-reinstall .
	target/venv-bench/bin/python benches/bindings.py $(GENOME)

test-clients: target/venv-clients/ready
	target/venv-clients/bin/pytest tests/python/real_clients.py

target/venv-%/ready: python/requirements/%.txt
	$(PYTHON) -m venv --clear $(@D)
	$(@D)/bin/pip install --quiet -r $<
	touch $@
