#!/bin/sh
# Runs a command in this checkout in the environment of environment.yml: as it is, or with FreeCAD's development build.
#   tools/on-conda.sh release make test
#   tools/on-conda.sh development make test-cad
set -eu
development_build=2026.09.16
which=$1
shift
cd "$(dirname "$0")/.."
case $which in
    release) wanted=$(cat environment.yml) ;;
    development) wanted=$(sed "s/freecad=.*/freecad=$development_build/" environment.yml) ;;
    *) echo "Say release or development, not $which." >&2; exit 2 ;;
esac

prefix=${PIPEROUTE_CHROOTS:-/var/cache/piperoute}/conda-$which
if [ "$(cat "$prefix/made-from.yml" 2>/dev/null)" != "$wanted" ]; then
    conda=$(command -v micromamba || command -v mamba || command -v conda) ||
        { echo "This needs micromamba, mamba or conda." >&2; exit 1; }
    echo "Making a conda environment in $prefix"
    rm -rf "$prefix"
    mkdir -p "$(dirname "$prefix")"
    echo "$wanted" >"$prefix.yml"
    "$conda" env create --yes --quiet --prefix "$prefix" --file "$prefix.yml" >/dev/null
    mv "$prefix.yml" "$prefix/made-from.yml"
fi
exec env CONDA_PREFIX="$prefix" PATH="$prefix/bin:$PATH" "$@"
