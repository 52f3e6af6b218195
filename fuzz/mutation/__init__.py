"""Judges the fuzzers by how many planted faults they find. scripts/mutate --fuzz runs it."""
