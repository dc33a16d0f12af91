#!/bin/sh
# Usage: tests/web/run.sh LINECONST
# Checks the page's source, builds the page, and tries it in Chromium and Firefox beside that program.
set -eu
LINECONST=$(realpath "$1")
export LINECONST
cd "$(dirname "$0")/../.."

# The build runs "npm ci".
cmake --preset web -DCMAKE_COMPILE_WARNING_AS_ERROR=ON >/dev/null
cmake --build --preset web -j "$(nproc)" -- --quiet
npm run --silent check
node --test --test-concurrency=1 --test-reporter=spec tests/web/*.test.js
