# shellcheck shell=bash
# Shared by the scripts beside it: installs what is missing, and builds into build/.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_packages=(g++ cmake make libgmp-dev libmpfr-dev libmpfi-dev libfmt-dev libcli11-dev
  libtomlplusplus-dev nlohmann-json3-dev libboost-dev gnuplot-nox)
# shellcheck disable=SC2034  # for the scripts that source this one
test_packages=(catch2)

print_requirements() {
  cat >&2 <<END
gpdref needs a C++20 compiler, CMake 3.22, and these libraries with their headers:
  GMP, MPFR, MPFI, Boost, fmt, CLI11, toml++, nlohmann-json
Plots need gnuplot, and the tests Catch2. On Debian 12 the packages are:
  ${build_packages[*]} ${test_packages[*]}
END
}

has_apt() {
  command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

install_packages() {
  if ! has_apt; then
    print_requirements
    return
  fi
  local missing=() as_root=() package
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${missing[*]}" >&2
  if ! { "${as_root[@]}" apt-get update -qq &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}"; } >&2; then
    echo "That failed. Install them as root if the build needs them: apt-get install ${missing[*]}" >&2
  fi
}

cores() {
  getconf _NPROCESSORS_ONLN
}

# The arguments go to CMake's configure step.
build() {
  if ! cmake -S "$root" -B "$root/build" --log-level=WARNING "$@" >&2; then
    print_requirements
    exit 1
  fi
  cmake --build "$root/build" --parallel "$(cores)" >&2
}
