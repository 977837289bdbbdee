#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Builds the libFuzzer targets with clang, AddressSanitizer and UBSan, and runs them in turn.
# Usage: utils/fuzz/run.sh [SECONDS [network|table|plan]...]
# The module must be built first, in build/ or $MAGP_BUILD: it has the ns3/ headers, and its
# command writes the first plans. Corpora, and any input that fails, are kept in build-fuzz/.
set -eu

root=$(cd "$(dirname "$0")/../.." && pwd)
build=$(cd "${MAGP_BUILD:-$root/build}" && pwd)
seconds=${1:-600}
[ $# -gt 0 ] && shift
[ $# -gt 0 ] || set -- network table plan

mkdir -p "$root/build-fuzz"
cd "$root/build-fuzz"
mkdir -p network table plan

compile() {
    clang++ -std=c++17 -O1 -gline-tables-only -I"$build/include" -fno-sanitize-recover=all \
        -fsanitize=address,undefined "$@"
}

# Compiles sources as one unit, so that the heavy headers are parsed once, unless it is up to date.
compile_unit() {
    unit=$1
    shift
    if [ ! -f "$unit.o" ] || [ -n "$(find "$root/model" -newer "$unit.o")" ]; then
        printf '#include "%s"\n' "$@" >"$unit.cc"
        compile -fsanitize=fuzzer-no-link -c "$unit.cc"
    fi
}

compile_unit readers "$root"/model/support/*.cc "$root"/model/topology/*.cc \
    "$root"/model/readers/*.cc "$root"/model/readers/internal/*.cc
compile "$root/utils/fuzz/write-seeds.cc" -o write-seeds
./write-seeds

for target in "$@"; do
    objects=readers.o
    if [ "$target" = plan ]; then
        planning=$root/model/planning
        compile_unit planning "$planning/magp-plan.cc" "$planning/magp-plan-structure.cc" \
            "$planning/magp-plan-reader.cc" "$planning/magp-plan-writer.cc"
        objects="$objects planning.o -L$build/lib -Wl,-rpath,$build/lib -lmagp"
        for q in 0 0.5; do
            "$build/bin/magp" plan table/magp-network --from=A --to=C --q=$q --mfp=0.2 \
                --json="plan/floor $q" >/dev/null || [ $? = 1 ] # An infeasible plan is a seed too.
        done
    fi
    # shellcheck disable=SC2086 # A list of names without spaces.
    compile -fsanitize=fuzzer "$root/utils/fuzz/fuzz-$target.cc" $objects -lpugixml -o "fuzz-$target"
    nice -n 19 "./fuzz-$target" "$target" -max_total_time="$seconds" -max_len=4096 -timeout=60 \
        -artifact_prefix="failed-$target-" -print_final_stats=1
done
