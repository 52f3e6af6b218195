"""Mutation testing of the conformance suite, as scripts/mutate runs it."""
