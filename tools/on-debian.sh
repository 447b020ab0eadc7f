#!/bin/sh
# Runs a command in this checkout on a Debian release: bookworm has FreeCAD 0.20.2 and trixie 1.0.
# Another release than the machine's own is kept as a chroot, which needs root.
#   tools/on-debian.sh trixie make test
set -eu
release=$1
shift
project=$(cd "$(dirname "$0")/.." && pwd)
cd "$project"
if [ "$(. /etc/os-release && echo "${VERSION_CODENAME:-}")" = "$release" ]; then
    exec "$@"
fi

root=${PIPEROUTE_CHROOTS:-/var/cache/piperoute}/$release
if [ ! -x "$root/usr/bin/make" ]; then
    sh tools/packages.sh route debootstrap debian-archive-keyring
    mirror_of() { apt-get indextargets --format '$(REPO_URI)' "Label: Debian" | head -n 1; }
    [ -n "$(mirror_of)" ] || apt-get update -qq || true
    rm -rf "$root"
    mkdir -p "$root"
    echo "Making a $release chroot in $root"
    # An older debootstrap does not know the release by name; sid's script serves for all of them.
    debootstrap --variant=minbase --include=make,ca-certificates "$release" "$root" "$(mirror_of)" sid >/dev/null ||
        { rm -rf "$root"; exit 1; }
fi
# So that apt and pip reach the same servers, in the same way, as they do outside.
for file in /etc/resolv.conf /etc/hosts /etc/ssl/certs/ca-certificates.crt /etc/apt/apt.conf.d/*[Pp]roxy*; do
    [ ! -f "$file" ] || install -D -m 644 "$file" "$root$file"
done
mkdir -p "$root/project"
# The mounts live in a namespace of their own, and vanish with the command.
exec unshare -m sh -c '
    root=$1 project=$2
    shift 2
    mount -t proc proc "$root/proc" && mount --rbind /dev "$root/dev" && mount --bind "$project" "$root/project" &&
    exec chroot "$root" env -u TMPDIR -u PIP_FIND_LINKS -C /project HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin "$@"
' sh "$root" "$project" "$@"
