"""The evaluation of the KOGNAC paper, repeated: frequent terms, space and queries."""
