# The rules that concern sqscan alone. Included by the Makefile.

.PHONY: demo recipe-tools test-commands test-rare-commands

demo: all $(OUT)/push_letters
	@$(OUT)/sqscan --by bases --min-length 9 --quiet --plot $(TOP)/lambda-phage.svg tests/data/lambda-phage.txt
	$(OUT)/push_letters banana
	$(OUT)/sqscan --by bases --min-length 14 tests/data/lambda-phage.txt

# The tests run the recipes in docs/sqscan.md.
test-python test-packages: recipe-tools

recipe-tools:
	packaging/need.sh bedtools:bedtools gt:genometools jq:jq

# The commands that sqscan's messages suggest, with the real programs, and Python's names for encodings.
test-rust: test-commands

test-commands: test-build
	packaging/need.sh bzip2:bzip2 jq:jq mlr:miller unzip:unzip xz:xz-utils zip:zip zstd:zstd
	$(CARGO_TEST) --test sqscan -- --ignored --skip commands::rare

# Outside CI, since these programs take most of a gigabyte.
test-rare-commands: test-commands
	packaging/need.sh 7z:p7zip-full bsdtar:libarchive-tools clustalw:clustalw compress:ncompress degapseq:emboss \
	  lz4:lz4 lzip:lzip lzop:lzop samtools:samtools seqmagick:seqmagick
	$(CARGO_TEST) --test sqscan -- --ignored commands::rare
