#!/bin/sh
# uvx and `pipx run` look for a command that has the name of the distribution.

# uvx puts its own environment first on the PATH, so an adapter's `python3` would have our module
# and not the library under test. `uv run` differs in that it activates the project's environment.
bin=${0%/*}
if [ -n "${UV-}" ] && [ "${VIRTUAL_ENV-}/bin" != "$bin" ]; then
  PATH=${PATH#"$bin":}:$bin
fi

self=$(readlink -f "$0")
exec "${self%/*}/pmn" "$@"
