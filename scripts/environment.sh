# Sourced by the other scripts: finds the checkout and installs whatever is missing.
set -euo pipefail

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/lodestat
# PyQGIS belongs to the system's Python, which need not be the first on the path.
PYTHON=/usr/bin/python3
export QT_QPA_PLATFORM=offscreen

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

need_packages() {
    local package missing=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    if ! command -v apt-get >/dev/null; then
        echo "This script needs Debian or Ubuntu. For other systems see help/install.md." >&2
        exit 1
    fi
    echo "Installing ${missing[*]}" >&2
    as_root apt-get update -qq >&2
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

need_qgis() {
    # Without OpenBLAS, NumPy may use the slow reference BLAS.
    need_packages qgis qgis-providers python3-qgis python3-gdal python3-scipy python3-matplotlib \
        libopenblas0-pthread fonts-dejavu-core
    # Not every release carries numba, and Lodestat runs without it.
    (need_packages python3-numba) || echo "numba is not available: using NumPy." >&2
}

# need_environment NAME REQUIREMENTS [VENV OPTION...] sets ENVIRONMENT to its folder.
need_environment() {
    local requirements=$2
    ENVIRONMENT=$CACHE/$1
    shift 2
    cmp -s "$requirements" "$ENVIRONMENT/requirements.txt" &&
        "$ENVIRONMENT/bin/python" -m pip --version >/dev/null 2>&1 && return 0
    need_packages python3-venv ca-certificates
    "$PYTHON" -m venv --clear "$@" "$ENVIRONMENT"
    "$ENVIRONMENT/bin/python" -m pip install --quiet -r "$requirements" >&2
    cp "$requirements" "$ENVIRONMENT/requirements.txt"
}

# The tools see the system's QGIS and NumPy. Nothing may bring a second NumPy in beside them.
need_tools() {
    need_qgis
    need_packages git make zip python3-distributed
    need_environment tools "$ROOT/test/requirements.txt" --system-site-packages
    TOOLS=$ENVIRONMENT/bin
}

# Point qgis_process at this checkout, in a throwaway profile. It sets SCRATCH, gone at exit.
use_checkout() {
    SCRATCH=$(mktemp -d)
    trap 'rm -rf "$SCRATCH"' EXIT
    mkdir -m 700 "$SCRATCH"/{plugins,profile,runtime}
    ln -s "$ROOT" "$SCRATCH/plugins/lodestat"
    export QGIS_PLUGINPATH=$SCRATCH/plugins QGIS_CUSTOM_CONFIG_PATH=$SCRATCH/profile
    export XDG_RUNTIME_DIR=$SCRATCH/runtime PATH=/usr/bin:$PATH
    # Debian 12's wrapper passes an option that its own qgis_process rejects.
    QGIS_PROCESS=$(command -v qgis_process.bin || command -v qgis_process)
    export QGIS_PROCESS
    "$QGIS_PROCESS" plugins enable lodestat >"$SCRATCH/log" 2>&1 || {
        cat "$SCRATCH/log" >&2
        exit 1
    }
}
