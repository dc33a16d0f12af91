#!/bin/sh
# Runs the benchmarks of the "bench" build, side by side, and prints their ratios.
set -eu
build=$(cd "$(dirname "$0")/../build/bench" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

"$build/benchmarks/lineconst_benchmarks" --benchmark_filter='^[abce]_' --benchmark_time_unit=ms \
  --benchmark_repetitions=5 --benchmark_enable_random_interleaving --benchmark_format=csv \
  2>/dev/null | tr -d '"' | awk -F, '
  $1 ~ /_median$/ { sub(/\/real_time_median/, "", $1); ms[$1] = $3; off[$1] = $NF }
  END {
    for (k = 1; k <= 3; k++) {
      w = substr("abc", k, 1); one = ms[w "_engine/1"]; base = ms[w "_baseline"]
      printf "%s: baseline %.4g ms, engine %.4g ms: %.1f times; two threads %.2f times one;", \
        toupper(w), base, one, base / one, one / ms[w "_engine/2"]
      printf " with AVX2 at most, %.4g ms: %.1f times;", ms[w "_avx2/1"], base / ms[w "_avx2/1"]
      printf " Z0 differs by %.1e\n", off[w "_baseline"]
    }
    one = ms["e_engine/1"]
    printf "E: engine %.4g ms: %.2f times A; two threads %.2f times one;", \
      one, one / ms["a_engine/1"], one / ms["e_engine/2"]
    printf " with AVX2 at most, %.4g ms: %.2f times A\n", ms["e_avx2/1"], ms["e_avx2/1"] / ms["a_avx2/1"]
  }'

# D: the whole process on a list of cases.
awk 'BEGIN {
  srand(1); split("32 58 95 160 240", size)
  print "name,phase,neutral,earth.resistivity (ohm*m),wire.N.height (m)"
  for (n = 1; n <= 1000000; n++)
    printf "Span %d,KS ACSR %d,KS ACSR %d,%.1f,%.2f\n", n, size[1 + int(5 * rand())],
      size[1 + int(3 * rand())], 20 + 980 * rand(), 10 + 2 * rand()
}' >million.csv
head -n 100001 million.csv >tenth.csv

# The median of three: seconds, and the peak memory in kB.
timed() {
  for _ in 1 2 3; do /usr/bin/time -f '%e %M' "$@" 2>&1 >/dev/null; done | sort -n | sed -n 2p
}
{
  timed "$build/lineconst" table million.csv --line kepco-22.9kv --format csv
  timed "$build/lineconst" table tenth.csv --line kepco-22.9kv --format csv
  timed awk -F, -v OFS=, 'NR > 1 {
    print $1, $4 / 3, $4 / 7, $5 / 11, $5 / 13, $4 / $5, $5 / $4, $4 / 17, $5 / 19 }' million.csv
} | awk '{ s[NR] = $1; kb[NR] = $2 } END {
  printf "D: %.2f s in %.0f MB: %.1f times 100,000 rows, %.2f times awk (%.2f s)\n",
    s[1], kb[1] / 1000, s[1] / s[2], s[1] / s[3], s[3] }'

# The field solver, but for its largest case.
"$build/benchmarks/lineconst_benchmarks" --benchmark_filter='-^[abce]_|armoured' 2>/dev/null
