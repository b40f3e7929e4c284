#!/usr/bin/env bash
# Usage: fuzz/run.sh [SECONDS [TARGET...]]
# Runs the targets, by default all, side by side. It fails if any of them finds a fault.
set -euo pipefail
cd "$(dirname "$0")"
seconds=${1:-600}
targets=("${@:2}")
[ ${#targets[@]} -gt 0 ] || read -ra targets <<<"$(basename -s .rs fuzz_targets/*.rs | xargs)"

RUSTC_WRAPPER=$PWD/instrument.sh cargo build --target-dir target/instrumented

# Every run of a file target writes a file, so keep those in memory where that is possible.
scratch=$(mktemp -d /dev/shm/patforest-fuzz.XXXXXX 2>/dev/null || mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fuzz() {
    local target=$1 log=artifacts/$1/log result=clean runs cpu TIMEFORMAT='cpu %0U %0S'
    mkdir -p "corpus/$target" "artifacts/$target"
    cp "../tests/fuzzed/inputs/$target"/* "corpus/$target" 2>/dev/null || true
    { time TMPDIR=$scratch "target/instrumented/debug/$target" "corpus/$target" \
        -artifact_prefix="artifacts/$target/" -max_total_time="$seconds" -max_len=512 \
        -len_control=20 -entropic_scale_per_exec_time=1 -timeout=60 \
        -rss_limit_mb=1024 -print_final_stats=1; } >"$log" 2>&1 ||
        result="FAILED: see fuzz/$log"
    runs=$(awk '/number_of_executed_units/ { print $2 }' "$log")
    cpu=$(awk '/^cpu / { print $2 + $3 }' "$log")
    echo "| $target | $runs | $cpu | $result |"
    [ "$result" = clean ]
}

printf '| Target | Runs | CPU seconds | Result |\n|---|---|---|---|\n'
jobs=()
for target in "${targets[@]}"; do
    fuzz "$target" &
    jobs+=($!)
done
status=0
for job in "${jobs[@]}"; do wait "$job" || status=1; done
exit $status
