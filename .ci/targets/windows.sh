# Builds for Windows and runs that under Wine. For macOS, only checks that the code compiles.
source .ci/need.sh
source .ci/toolchain.sh
need x86_64-w64-mingw32-gcc gcc-mingw-w64-x86-64-win32
need wine wine wine64
target=x86_64-pc-windows-gnu
work=$PWD/target/windows

cargo check --target-dir "$work" --release --target aarch64-apple-darwin

# Neither conda-forge nor Debian has a new enough standard library for this target, so it is built from source.
sysroot=$(rustc --print sysroot)/lib/rustlib
mkdir -p "$sysroot/$target/lib"
for part in rsbegin rsend; do
    RUSTC_BOOTSTRAP=1 rustc --target $target --emit=obj -o "$sysroot/$target/lib/$part.o" \
        "$sysroot/src/rust/library/rtstartup/$part.rs"
done
RUSTC_BOOTSTRAP=1 cargo build -Zbuild-std --target-dir "$work" --release --target $target
binary=$work/$target/release/hornstrap.exe

# Wine 8 lacks the library from which Rust takes random numbers.
x86_64-w64-mingw32-gcc -shared -o "${binary%/*}/bcryptprimitives.dll" -x c - <<'END'
#include <windows.h>
#include <ntsecapi.h>
__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *bytes, SIZE_T length) { return RtlGenRandom(bytes, length); }
END

export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
mkdir -p "$WINEPREFIX"
wineserver --persistent
trap 'wineserver --kill' EXIT
wineboot --init >/dev/null 2>&1

diff <(echo 'Who = elizabeth.') <(wine "$binary" run --level 1 'prolog\examples\family.pl')
wine "$binary" test 'tests\windows\paths.pl'
wine "$binary" verify --check syntax --check tower --check random

# A copy of the system with the line ends of Windows bootstraps to a fixpoint.
edited=$WINEPREFIX/drive_c/edited
rm -rf "$edited"
cp -r prolog "$edited"
find "$edited" -name '*.pl' -exec sed -i 's/$/\r/' {} +
wine "$binary" verify --check bootstrap --system 'C:\edited'

if [ -d ../shared ]; then
    ../shared/pitfalls/run ../shared/classics/cases.jsonl --timeout 60 --prolog "wine $binary run {file} -g {goal}"
fi
