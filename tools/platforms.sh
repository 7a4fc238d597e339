# shellcheck shell=bash
# What tools/test-platforms runs in its copy of the checkout, after tools/setup.sh.

# Writes the output of each line of tests/platforms/commands.txt into the folder $1. The other
# arguments run gpdref.
write_output() {
  local folder=$1 number=0 mark arguments
  shift
  rm -rf "$folder"
  mkdir -p "$folder"
  while read -r mark arguments; do
    number=$((number + 1))
    # shellcheck disable=SC2086  # one word each
    [[ $mark == \#* ]] || "$@" $arguments --format csv --output "$folder/$number.$mark" </dev/null
  done <tests/platforms/commands.txt
}

# Whether each value of two tables differs by no more than its two errors, which follow it.
agree_within_errors() {
  paste -d , <(grep -v '^#' "$1") <(grep -v '^#' "$2") | awk -F , '
    NR == 1 { half = NF / 2; for (i = 1; i <= half; ++i) if ($i ~ /_error$/) errors[i]; next }
    { for (i in errors) {
        ++count
        allowed = $i + $(i + half)
        if (($(i - 1) - $(i - 1 + half)) ^ 2 > allowed ^ 2 || $(i + half) > 100 * $i) exit 1
    } }
    END { if (count == 0) exit 1 }'
}

# The arguments run gpdref. The folder `expected` has the output of the reference system.
check_output() {
  local file fresh differing=0
  write_output fresh "$@"
  for file in expected/*; do
    fresh=fresh/${file#*/}
    cmp -s "$file" "$fresh" && continue
    differing=$((differing + 1))
    [[ $file == *.within-errors ]] && agree_within_errors "$file" "$fresh" && continue
    diff "$file" "$fresh"
  done
  echo "The output is the same byte for byte, but for $differing tables that agree within their errors"
}

test_natively() {
  tools/test -DGPDREF_WERROR=ON
  check_output build/gpdref
}

# Debian's C++ libraries are compiled against libstdc++, so those are built again from its sources.
build_libraries_with_libcxx() {
  local prefix=$1 source
  sed -n 's/^deb /deb-src /p' /etc/apt/sources.list >/etc/apt/sources.list.d/sources.list
  apt-get update -qq
  mkdir -p "$prefix/sources"
  (cd "$prefix/sources" && apt-get source -qq fmtlib yaml-cpp pugixml catch2 >/dev/null)
  for source in "$prefix"/sources/*/; do
    cmake -S "$source" -B "$source/b" --log-level=ERROR --no-warn-unused-cli -DBUILD_TESTING=OFF \
      -DFMT_TEST=OFF -DFMT_DOC=OFF -DYAML_CPP_BUILD_TOOLS=OFF -DYAML_CPP_BUILD_TESTS=OFF \
      -DCMAKE_POSITION_INDEPENDENT_CODE=ON -DCMAKE_CXX_STANDARD=20 -DCMAKE_BUILD_TYPE=None \
      "-DCMAKE_UNITY_BUILD=$([[ $source == *catch2* ]] && echo ON || echo OFF)" \
      "-DCMAKE_INSTALL_PREFIX=$prefix"
    cmake --build "$source/b" --parallel "$(cores)" --target install >/dev/null
  done
  # toml++ also works from its headers alone.
  mkdir -p "$prefix/lib/cmake/tomlplusplus"
  cp /usr/lib/*/cmake/tomlplusplus/tomlplusplusConfigVersion.cmake "$prefix/lib/cmake/tomlplusplus"
  echo 'add_library(tomlplusplus::tomlplusplus INTERFACE IMPORTED)' \
    >"$prefix/lib/cmake/tomlplusplus/tomlplusplusConfig.cmake"
  touch "$prefix/complete"
}

test_with_libcxx() {
  local prefix=/opt/libcxx
  provide_for_tests
  install_packages clang libc++-dev libc++abi-dev dpkg-dev
  export CXX=clang++ CXXFLAGS=-stdlib=libc++
  [[ -e $prefix/complete ]] || build_libraries_with_libcxx "$prefix"
  build_directory=$PWD/build-libcxx
  build -DGPDREF_WERROR=ON -DGPDREF_UNITY=OFF -DGPDREF_PYTHON=ON "-DCMAKE_PREFIX_PATH=$prefix"
  run_tests --label-exclude long
  check_output "$build_directory/gpdref"
}

test_on_arm64() {
  provide_for_build
  # Not all of these can be installed beside the native ones, so they are only unpacked.
  local prefix=/opt/arm64 package
  install_packages g++-aarch64-linux-gnu qemu-user
  if [[ ! -e $prefix/complete ]]; then
    mkdir -p "$prefix"/apt/{lists,archives}/partial
    local apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64
      -o "Dir::State::lists=$prefix/apt/lists" -o Dir::State::status=/dev/null
      -o "Dir::Cache=$prefix/apt")
    "${apt[@]}" update
    "${apt[@]}" satisfy -y --download-only --no-install-recommends "$(packages_for 3 link | joined)"
    for package in "$prefix"/apt/archives/*.deb; do dpkg-deb --extract "$package" "$prefix"; done
    ln -sfn usr/lib "$prefix/lib"
    touch "$prefix/complete"
  fi
  build_directory=$PWD/build-arm64
  build -DGPDREF_WERROR=ON -DGPDREF_TESTS=OFF -DCMAKE_SYSTEM_NAME=Linux \
    -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ \
    "-DCMAKE_PREFIX_PATH=$prefix/usr" \
    "-DCMAKE_EXE_LINKER_FLAGS=-Wl,-rpath-link,$prefix/usr/lib/aarch64-linux-gnu"
  local command=(qemu-aarch64 -L "$prefix" "$build_directory/gpdref")
  (cd / && "${command[@]}" golden check --quick)
  check_output "${command[@]}"
}
