"""Words that each component's licence notice is known to have."""

MIT = "Permission is hereby granted"
LIBRARY = ["Colin Hirsch", "Niels Lohmann", "Mark Gillard", "Hoehrmann", "Brand", MIT]
COMMAND = [*LIBRARY, "University of Cincinnati", "Redistribution and use"]
STATIC_COMMAND = [*COMMAND, "GNU C Library", "GNU libiconv", "GNU LESSER GENERAL PUBLIC",
                  "GCC RUNTIME LIBRARY"]
WINDOWS = [*COMMAND, "winpthreads", "GCC RUNTIME LIBRARY"]
WHEEL = [*COMMAND, "Wenzel Jakob", "Goetghebuer-Planchon"]
MANYLINUX_WHEEL = [*WHEEL, "GCC RUNTIME LIBRARY"]
WASM = [*LIBRARY, "The Emscripten Authors", "Rich Felker", "LLVM exception"]
PLAYGROUND = [*WASM, "Marijn Haverbeke"]


def lacking(text, words):
    """Those of the words that a file of notices lacks, and its lines that admit to a gap."""
    return ([word for word in words if word not in text]
            + [line for line in text.splitlines() if line.startswith("No notice was found")])
