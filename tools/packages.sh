#!/bin/sh
# Installs the Debian packages that are missing: those to route with, or with "test" those to test with too.
set -eu
command -v dpkg-query >/dev/null || exit 0  # another system has its packages from environment.yml
screen="xvfb xauth xdotool libgl1-mesa-dri fonts-dejavu-core"
if [ -x "${CONDA_PREFIX:-/nowhere}/bin/freecadcmd" ]; then
    for_routing="" for_tests="git make $screen libegl1 libgl1 libglx-mesa0"
else
    for_routing="freecad freecad-python3 python3-numba"
    for_tests="git make $screen python3-pytest python3-pytest-xdist python3-venv python3-pip python3-pivy"
    # From FreeCAD 1.1 on Debian has Qt 6, whose SVG icons are a package apart.
    case "$(. /etc/os-release && echo "${VERSION_CODENAME:-}")" in
        bookworm | trixie) ;;
        *) for_tests="$for_tests qt6-svg-plugins" ;;
    esac
fi
wanted=$for_routing
[ "${1:-}" != test ] || wanted="$wanted $for_tests"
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
