#!/bin/sh
# Installs the Debian packages that are missing: those to route with, or with "test" those to test with too.
set -eu
wanted="freecad freecad-python3 python3-numba"
[ "${1:-}" != test ] || wanted="$wanted python3-pytest python3-venv python3-pip python3-pivy git make xvfb xauth xdotool libgl1-mesa-dri fonts-dejavu-core"
# From FreeCAD 1.1 on Debian has Qt 6, whose SVG icons are a package apart.
case "${1:-} $(. /etc/os-release && echo "${VERSION_CODENAME:-}")" in
    "test bookworm" | "test trixie") ;;
    "test "*) wanted="$wanted qt6-svg-plugins" ;;
esac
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
