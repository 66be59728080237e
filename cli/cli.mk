# The rules that concern sqscan alone. Included by the Makefile.
