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

# logged TITLE COMMAND... shows a dot every two seconds, and the end of the log only on failure.
logged() {
    local log=${LOG:-$CACHE/install.log} status=0 dots
    mkdir -p "$CACHE"
    printf '%s (log: %s) ' "$1" "$log" >&2
    shift
    while sleep 2; do printf . >&2; done >/dev/null &
    dots=$!
    "$@" >>"$log" 2>&1 || status=$?
    kill $dots
    [ $status = 0 ] && echo ' done' >&2 || { echo ' failed' && tail -n 20 "$log"; } >&2
    return $status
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
    logged "Installing ${missing[*]}" install_packages "${missing[@]}"
}

install_packages() {
    as_root apt-get update -qq &&
        as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "$@"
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
    logged "Installing Python tools" "$ENVIRONMENT/bin/python" -m pip install -r "$requirements"
    cp "$requirements" "$ENVIRONMENT/requirements.txt"
}

# The tools see the system's QGIS and NumPy. Nothing may bring a second NumPy in beside them.
need_tools() {
    need_qgis
    need_packages git make zip python3-distributed python3-sklearn xvfb xauth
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
