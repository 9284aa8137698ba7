# shellcheck shell=bash
# Building the library for WebAssembly.

WASM=wasm32-unknown-unknown
WASM_TARGET=$TARGET
# Set where Debian's compiler builds the standard library, for want of rustup's.
WASM_FROM_SOURCE=

need_wasm_target() {
    need_rust
    [[ $WASM_FROM_SOURCE || -d $(rustc --print sysroot)/lib/rustlib/$WASM ]] && return
    if has rustup; then
        say "Installing Rust's $WASM target with rustup"
        rustup target add "$WASM" >&2 && return
    fi
    say "rustup's $WASM target cannot be had: building it with Debian's Rust"
    local packages=(rustc-web cargo-web rust-web-src rust-web-clippy)
    dpkg --status "${packages[@]}" &>/dev/null || install_packages "Rust for wasm" "${packages[@]}"
    # Debian ships no rust-lld; rustup's works.
    WASM_LINKER=$(find "$(rustc --print sysroot)" -name rust-lld -print -quit)
    [[ $WASM_LINKER ]] || has wasm-ld || install_packages "A linker for wasm" lld
    WASM_FROM_SOURCE=yes
    # In one folder, the two compilers would rebuild each other's build scripts.
    WASM_TARGET=$TARGET/debian
}

# wasm_cargo SUBCOMMAND ARGUMENT...
wasm_cargo() (
    # Panic messages name source files, and the builder's home has no place in a public site.
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}/registry/src="
    [[ $CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS != *' '* ]] || unset CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS
    local arguments=(--target "$WASM" --no-default-features --target-dir "$WASM_TARGET" "${@:2}")
    [[ $WASM_FROM_SOURCE ]] || exec cargo "$1" "${arguments[@]}"

    export RUSTC_BOOTSTRAP=1 RUSTC=/usr/bin/rustc CARGO=/usr/bin/cargo
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=${WASM_LINKER:-wasm-ld}
    # Cargo would look for clippy in rustup's folder first.
    local program=$CARGO
    [[ $1 != clippy ]] || program=/usr/bin/cargo-clippy
    exec "$program" "$1" -Zbuild-std=std,panic_abort "${arguments[@]}"
)

# build_wasm [dev]: writes pkg/wasm/.
build_wasm() {
    local profile=${1:-wasm}
    need_wasm_target
    need_wasm_bindgen
    say "Building the wasm"
    wasm_cargo build --lib --profile "$profile"
    local built=$WASM_TARGET/$WASM/${profile/dev/debug}/biasspan.wasm
    if [[ $profile == dev ]]; then
        wasm-bindgen --target web --out-dir pkg/wasm "$built"
        return
    fi

    need_npm_packages
    # wasm-opt is slow, so its result is kept for as long as its input and its settings stay the same.
    local bound=$WASM_TARGET/$WASM/bound stamp
    stamp=$(cat "$built" scripts/wasm.sh node_modules/binaryen/package.json | cksum)
    if [[ $(cat "$bound.stamp" 2>/dev/null) != "$stamp" ]]; then
        rm -rf "$bound" "$bound.stamp"
        wasm-bindgen --target web --remove-name-section --remove-producers-section --out-dir "$bound" "$built"
        node_modules/.bin/wasm-opt -O3 "$bound/biasspan_bg.wasm" --output "$bound/biasspan_bg.wasm"
        echo "$stamp" >"$bound.stamp"
    fi
    mkdir -p pkg/wasm
    cp "$bound"/* pkg/wasm/
    say "The wasm is $(($(gzip -9 <pkg/wasm/biasspan_bg.wasm | wc -c) / 1000)) kB gzipped"
}
