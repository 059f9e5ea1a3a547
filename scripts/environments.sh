# Installs and enters the environments that scripts/test and scripts/demo use. Source it from bash.
# Everything is cached outside the checkout, and several runs may use it at once.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
CACHE=${SHAFTWB_CACHE:-/var/cache/shaftworkbench}
CHROOT=$CACHE/debian13
TOOLS=$CACHE/tools
PYSIDE6=$CACHE/pyside6
SYSTEM_PYTHON=/usr/bin/python3 # The first python3 on PATH may be a build that cannot import FreeCAD.

FREECAD_PACKAGES=(freecad python3-scipy python3-matplotlib xvfb xauth libgl1-mesa-dri fonts-dejavu-core)
TEST_PACKAGES=(git gmsh python3-pytest python3-hypothesis python3-setuptools python3-wheel python3-venv poppler-utils xdotool)
HOST_PACKAGES=(calculix-ccx debootstrap)
PYSIDE6_PACKAGES=(python3-venv libegl1 libgl1 libxkbcommon0 libdbus-1-3 libfontconfig1 libglib2.0-0)

say() { echo "==> $*" >&2; }

die() {
    echo "error: $*" >&2
    exit 1
}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo --preserve-env "$@"; fi
}

# Runs a command while no other run is installing.
locked() {
    [[ -w $CACHE ]] || as_root install -d -o "$EUID" "$CACHE"
    (
        flock 9
        "$@" 9>&-
    ) 9>"$CACHE/lock"
}

# missing_packages ROOT_FOLDER PACKAGE...: prints those that are not fully installed there.
missing_packages() {
    local installed package
    installed=$(dpkg-query --admindir="$1/var/lib/dpkg" -W -f '${db:Status-Status} ${Package}\n' 2>/dev/null || true)
    for package in "${@:2}"; do
        [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] || echo "$package"
    done
}

# The shell command that installs its arguments, after finishing an interrupted installation.
APT_INSTALL='export DEBIAN_FRONTEND=noninteractive
dpkg --force-unsafe-io --configure -a
apt-get update -qq || true # One unreachable third-party source must not stop the installation.
apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=600 -o Dpkg::Options::=--force-unsafe-io "$@"'

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || die "$(tail -n 40 <<<"$output")"
}

ensure_packages() {
    command -v apt-get >/dev/null || die "this script needs Debian 12 or another system with apt-get."
    local missing
    mapfile -t missing < <(missing_packages "" "$@")
    ((${#missing[@]})) || return 0
    say "Installing with apt-get: ${missing[*]}"
    locked quietly as_root sh -c "$APT_INSTALL" sh "${missing[@]}"
}

# run_on VERSION COMMAND...: runs a command where `python3` is that FreeCAD's Python and imports the checkout.
run_on() {
    local home=$CACHE/freecad-$1
    local programs=$home/bin
    [[ $1 != 0.20 ]] || home=/usr/lib/freecad programs=/usr/bin
    env "PYTHONPATH=$ROOT" "SHAFTWB_TEST_FREECAD=$1" "SHAFTWB_TEST_FREECAD_HOME=$home" PYTHONNOUSERSITE=1 \
        "PATH=$programs:$PATH" "${@:2}"
}

# install_venv FOLDER REQUIREMENTS [VENV OPTIONS...]
install_venv() {
    ! cmp -s "$2" "$1/installed" || return 0
    say "Installing $(basename "$2") in $1"
    quietly "$SYSTEM_PYTHON" -m venv --clear "${@:3}" "$1"
    quietly "$1/bin/pip" install -r "$2"
    cp "$2" "$1/installed"
}

ensure_venv() { cmp -s "$2" "$1/installed" || locked install_venv "$@"; }

ensure_tools() { ensure_venv "$TOOLS" "$ROOT/scripts/lint-requirements.txt"; }

# It sees Debian's packages, so that FreeCAD's documents work beside Qt 6.
ensure_pyside6() {
    ensure_packages "${PYSIDE6_PACKAGES[@]}"
    ensure_venv "$PYSIDE6" "$ROOT/scripts/pyside6-requirements.txt" --system-site-packages
}
