#!/usr/bin/env bash
# Installs the last commit in each way that a new user would, in an empty folder outside the checkout.
# Usage: scripts/try-install.sh [crate] [git] [npm] [serve] [test]     (all by default)
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source scripts/system.sh
source scripts/tools.sh

CHECKOUT=$PWD
QUERY='{"must_visit": [[-71.338, -29.955], [-71.25, -29.905]], "recommended": 2, "max_length_km": 16}'
WORK=$(mktemp -d)
SERVER=
trap '[[ -z $SERVER ]] || kill "$SERVER"; rm -rf "$WORK"' EXIT

# The installed command line builds a pack and plans on it.
use_command_line() {
    cp -r "$CHECKOUT/cities/coquimbo" .
    bin/biasspan pack coquimbo/city.toml -o coquimbo.pack
    bin/biasspan plan coquimbo.pack - -o plan.geojson <<<"$QUERY"
    grep -q '"role":"outbound"' plan.geojson
}

try_crate() {
    git clone --quiet "$CHECKOUT" clone
    (cd clone && cargo package --no-verify --target-dir ../packaged)
    tar -xzf packaged/package/biasspan-*.crate
    cargo install --path biasspan-* --root .
    use_command_line
}

try_git() {
    cargo install --git "file://$CHECKOUT" --root . biasspan
    use_command_line
}

# serve COMMAND...: starts a server, and sets ADDRESS to the address that it prints.
serve() {
    "$@" >server.log &
    SERVER=$!
    until ADDRESS=$(grep -o -m1 'http://[^[:space:]]*' server.log); do
        kill -0 "$SERVER" || fail "The server ended without printing an address."
        sleep 1
    done
}

stop_serving() {
    kill "$SERVER"
    SERVER=
}

# Packs the checkout's own pkg/ and dist/, so run ./build.sh first.
try_npm() {
    need_browser
    cp -r "$CHECKOUT"/tests/wasm/consumer/. .
    mkdir public && cp "$CHECKOUT/dist/cities/coquimbo.pack" public/
    npm pack --silent "$CHECKOUT"
    npm init --yes >/dev/null
    npm pkg set type=module
    npm install --no-audit --no-fund ./biasspan-*.tgz typescript vite
    npx tsc --strict --noEmit --checkJs --module nodenext --target es2022 plan.js
    node in-node.js | grep -E '^[0-9.]+ km'
    npx vite build --base ./
    serve node "$CHECKOUT/www/serve.js" dist
    "$CHROMIUM" --headless --no-sandbox --disable-background-networking --virtual-time-budget=60000 \
        --dump-dom "$ADDRESS" 2>/dev/null | grep -E '<body>[0-9.]+ km'
    stop_serving
}

# The README's two commands each start from empty caches, with no cities beside the clone.
clone_afresh() {
    export BIASSPAN_CACHE=$PWD/cache CARGO_HOME=$PWD/cargo npm_config_cache=$PWD/npm PIP_NO_CACHE_DIR=1
    unset CARGO_TARGET_DIR BIASSPAN_CITIES BIASSPAN_REQUIRE_CITIES
    git clone --quiet "$CHECKOUT" biasspan
}

try_serve() {
    clone_afresh
    serve biasspan/build.sh serve
    curl --silent --fail "${ADDRESS%/}/cities/index.json" | grep coquimbo.pack
    stop_serving
}

try_test() {
    clone_afresh
    biasspan/build.sh test
}

[[ $# != 0 ]] || set -- crate git npm serve test
for way in "$@"; do
    declare -F "try_$way" >/dev/null || fail "There is no way called $way. Use crate, git, npm, serve or test."
    say "Trying the $way install"
    began=$SECONDS
    mkdir "$WORK/$way" && cd "$WORK/$way"
    "try_$way"
    say "The $way install works: $((SECONDS - began)) s"
done
