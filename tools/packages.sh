#!/bin/sh
# Installs the Debian packages that are missing: those to route with, or with "test" those to test with too.
set -eu
wanted="freecad freecad-python3 python3-numba"
[ "${1:-}" != test ] || wanted="$wanted python3-pytest python3-venv python3-pivy git make xvfb xauth xdotool libgl1-mesa-dri fonts-dejavu-core"
[ $# -lt 2 ] || { shift; wanted="$wanted $*"; }

missing=""
for package in $wanted; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q "ok installed" || missing="$missing $package"
done
[ -n "$missing" ] || exit 0
echo "Installing$missing"
[ "$(id -u)" = 0 ] && root="" || root=sudo
$root apt-get update -qq || echo "Some package lists could not be updated; trying with the others."
# shellcheck disable=SC2086
$root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null
