# The benchmarks in Python; CONTRIBUTING.md describes them. GENOME names a FASTA file. Included by the Makefile.

PYTHON_MANUAL := /usr/share/doc/python3.11/html/_sources

CLIENT_PYTHON := PYTHONPATH=target/bench-site target/venv-clients/bin/python

.PHONY: bench-python bench-words bench-corpora bench-rules bench-transformers bench-site

bench-python: target/venv-bench/ready
	target/venv-bench/bin/pip install --quiet --force-reinstall .
	target/venv-bench/bin/python benches/bindings.py $(GENOME)
	target/venv-bench/bin/python benches/many_texts.py $(GENOME)
	target/venv-bench/bin/python benches/guards.py

bench-words: target/venv-bench/ready
	target/venv-bench/bin/pip install --quiet --force-reinstall .
	$(CC) -std=c99 -Wall -Wextra -pedantic -Werror -O2 -fPIC -fno-semantic-interposition -shared \
	  benches/count_by_hand.c -o target/count_by_hand.so
	target/venv-bench/bin/python benches/words.py target/count_by_hand.so

bench-corpora: target/venv-clients/ready wheel
	packaging/need.sh java:default-jre-headless
	target/venv-clients/bin/python benches/corpora.py $(WHEEL_OUT)/libsq-$(VERSION)-*manylinux*$$(uname -m).whl

bench-site: target/venv-clients/ready
	target/venv-clients/bin/pip install --quiet --upgrade --target target/bench-site .

bench-rules: bench-site
	packaging/need.sh bible:bible-kjv $(PYTHON_MANUAL):python3.11-doc /usr/include/linux:linux-libc-dev
	bible -l100 gen1:1-rev22:21 > target/bible.txt
	$(CLIENT_PYTHON) benches/corpus_rule.py /usr/include/linux $(PYTHON_MANUAL) target/bible.txt
	$(CLIENT_PYTHON) benches/token_rule.py /usr/include/linux $(PYTHON_MANUAL) target/bible.txt

bench-transformers: bench-site
	$(CLIENT_PYTHON) benches/transformers_guard.py
