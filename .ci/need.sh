# Sourced by the checks that use Debian's packages. Checks run side by side, and two installs cannot.
mkdir -p target

install_packages() {
    local as_root
    as_root=$([ "$(id -u)" = 0 ] || echo sudo)
    (
        flock 9
        $as_root apt-get update -qq
        $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
    ) 9>target/packages.lock
}

# need PROGRAM PACKAGE...
# It first waits for any install, since a program appears before its package is ready.
need() {
    flock target/packages.lock true
    command -v "$1" >/dev/null || install_packages "${@:2}"
}
