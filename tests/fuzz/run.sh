#!/bin/sh
# Fuzzes every parser under ASan and UBSan, all at once, each for $1 seconds of its own CPU time
# (600 by default).
# What it finds is left in build/fuzz/work. Files in LINECONST_REFERENCE_DIR are further seeds.
set -eu
cd "$(dirname "$0")/../.."
cmake/setup.sh install clang-22 libclang-rt-22-dev
cmake --preset fuzz >/dev/null
cmake --build --preset fuzz

work=build/fuzz/work
mkdir -p "$work"
cp -r tests/fuzz/seeds/* "$work"
mkdir -p "$work/xlsx"
cp tests/data/*.xlsx "$work/xlsx"
if [ -n "${LINECONST_REFERENCE_DIR:-}" ]; then
  cp "$LINECONST_REFERENCE_DIR"/emtp/*.dat "$work/deck"
  cp "$LINECONST_REFERENCE_DIR"/emtp/*.out "$LINECONST_REFERENCE_DIR"/emtp/*.pch \
    "$LINECONST_REFERENCE_DIR"/emtp/*.txt "$work/listing"
  cp "$LINECONST_REFERENCE_DIR"/opendss/*.dss "$work/script"
  chmod -R u+w "$work"
fi

runs=""
for source in tests/fuzz/*_fuzzer.cpp; do
  name=$(basename "$source" _fuzzer.cpp)
  (
    # shellcheck disable=SC3045 # dash has it.
    ulimit -S -t "${1:-600}"
    exec "build/fuzz/tests/fuzz/${name}_fuzzer" "$work/$name" -max_len=12000 -timeout=120 \
      -artifact_prefix="$work/$name-" 2>"$work/$name.log"
  ) &
  runs="$runs $!"
done
status=0
# 152 is the end of its CPU time, and anything else is a finding.
for run in $runs; do wait "$run" || [ $? = 152 ] || status=1; done
tail -n 1 "$work"/*.log
exit $status
