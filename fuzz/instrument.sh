#!/bin/sh
# Wraps rustc so that only this project's crates report coverage: dependencies run at full speed,
# and the fuzzer spends no inputs on exploring them.
case "${CARGO_PKG_NAME:-}" in
patforest | patforest-fuzz)
    exec "$@" -Cpasses=sancov-module \
        -Cllvm-args=-sanitizer-coverage-level=3 \
        -Cllvm-args=-sanitizer-coverage-inline-8bit-counters \
        -Cllvm-args=-sanitizer-coverage-pc-table \
        -Cllvm-args=-sanitizer-coverage-trace-compares
    ;;
*) exec "$@" ;;
esac
