# shellcheck shell=bash
# Every check, the quick ones first.

run_all_checks() {
    need_rust_linters
    need_wasm_target
    need_wasm_bindgen
    need_npm_packages
    need_browser
    need_gtfs_validator
    export BIASSPAN_CITIES=${BIASSPAN_CITIES:-$(dirname "$PWD")/shared/cities}
    # The dev profile is optimised and also checks for overflow, so the tests use its command line.
    export BIASSPAN_BIN=$TARGET/debug/biasspan

    check "rustfmt" cargo fmt --check
    check "clippy, native" cargo clippy --all-targets -- -D warnings
    check "clippy, wasm" wasm_cargo clippy --lib --test wasm -- -D warnings
    check "native tests" cargo test
    check "the production site" build_test_site
    check "ESLint" npm run --silent lint
    check "tsc" npm run --silent typecheck
    check "wasm against native" node --test tests/wasm/parity.test.js
    check "wasm in Chromium" test_wasm_in_browser
    check "the page in Chromium" npm run --silent test:browser
    say "All checks passed in $SECONDS s"
}

# check NAME COMMAND...
check() {
    local began=$SECONDS
    say "Checking $1"
    "${@:2}"
    say "Passed $1 in $((SECONDS - began)) s"
}

build_test_site() {
    local chicago=$BIASSPAN_CITIES/chicago/city.toml
    if [[ -f $chicago ]]; then
        build_site "$BIASSPAN_BIN" "$chicago"
    else
        [[ -z ${BIASSPAN_REQUIRE_CITIES:-} ]] || fail "$chicago is required, and missing. Set BIASSPAN_CITIES."
        say "SKIPPED Chicago in wasm and on the page: set BIASSPAN_CITIES"
        build_site "$BIASSPAN_BIN"
    fi
}

test_wasm_in_browser() {
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER=wasm-bindgen-test-runner WASM_BINDGEN_TEST_TIMEOUT=120 \
        wasm_cargo test --test wasm --profile wasm
}
