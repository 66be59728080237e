# The rules that concern sqscan alone. Included by the Makefile.

.PHONY: demo recipe-tools

# The traceback is what Python 3.11 printed for two methods that call each other.
demo: all
	$(OUT)/sqscan --by bases --min-length 9 --quiet --plot target/lambda-phage.svg tests/data/lambda-phage.txt
	$(OUT)/sqscan --fold cli/demo/traceback.txt.gz
	$(OUT)/sqscan --min-period 2 --min-length 0 LICENSE
	$(OUT)/sqscan --by bases --min-length 14 tests/data/lambda-phage.txt

# The tests run the recipes in docs/sqscan.md.
test-python test-packages: recipe-tools

recipe-tools:
	packaging/need.sh bedtools:bedtools gt:genometools jq:jq
