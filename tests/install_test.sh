#!/usr/bin/env bash
# What an outside user gets: the .deb of a finished build, an install from a clone, and FetchContent.
#   tests/install_test.sh BUILD_FOLDER
set -euo pipefail
build=$(cd "$1" && pwd)
source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

quietly() { "$@" > log 2>&1 || { cat log; echo "FAILED: $*"; exit 1; }; }
# These builds only have to work, so they are made as quick as they can be.
configure() {
  quietly cmake -DCMAKE_BUILD_TYPE=None "$@"
}
solves_from() {
  "$1/bin/kugi" solve "$1/share/kugi/data/knapsack.txt" --quiet --json | grep -q '"status":"optimal","objective":28,'
}
examples_work() {
  configure -S examples -B "$@"
  quietly cmake --build "$1" --parallel "$(nproc)"
  [[ $("$1/portfolio") == "optimal, with regret"* && $("$1/vertex_cover") == "optimal: 6 vertices"* ]]
  grep -q '"event":"finish"' vertex_cover.jsonl
  grep -q '"fate":"pruned"' vertex_cover.html
}

quietly cpack --config "$build/CPackConfig.cmake" -B packages
dpkg-deb --extract packages/kugi_*.deb unpacked
solves_from unpacked/usr
cp -r unpacked/usr/share/doc/kugi/examples .
examples_work packaged "-DCMAKE_PREFIX_PATH=$scratch/unpacked/usr" "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror"
echo "the .deb solves, and a project builds against it"

# The clone stands where FetchContent will put its own, so that the second build reuses the first.
if command -v ccache > /dev/null; then export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_DIR=$scratch/cache; fi
quietly git clone "file://$source_dir" fetched/_deps/kugi-src
configure -S fetched/_deps/kugi-src -B fetched/_deps/kugi-build
quietly cmake --build fetched/_deps/kugi-build --parallel "$(nproc)"
quietly cmake --install fetched/_deps/kugi-build --prefix installed
rm -rf fetched
solves_from installed
echo "an install from a clone solves"

examples_work fetched "-DKUGI_REPOSITORY=file://$source_dir"
echo "a project builds by FetchContent"
