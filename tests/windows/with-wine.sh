#!/usr/bin/env bash
# Runs a command that can call `wine64`, on a Windows of the checkout's own that is already up.
set -euo pipefail
root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../..
WINEPREFIX=$(readlink -f "$root")/build/wine
# Wine takes the encoding of file names from the locale. It must not fetch Mono or Gecko. Its own
# errors are shown, since its exit status 1 would otherwise look like that of the program.
export WINEPREFIX PATH=/usr/lib/wine:$PATH LC_ALL=C.UTF-8 WINEDEBUG=fixme-all \
  WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
mkdir -p "$WINEPREFIX"
trap 'wineserver64 --kill' EXIT
wineserver64 --persistent >"$WINEPREFIX.log" 2>&1 </dev/null
# Any program boots Windows. wineboot would do so twice, and a console then takes seconds to open.
wine64 cmd /c exit >>"$WINEPREFIX.log" 2>&1 </dev/null
"$@"
