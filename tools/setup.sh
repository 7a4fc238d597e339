# shellcheck shell=bash
# Shared by the scripts beside it: installs what is missing, and builds into build/.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_directory=$root/build
build_packages=(g++ cmake make libgmp-dev libmpfr-dev libmpfi-dev libflint-arb-dev libfmt-dev
  libcli11-dev libtomlplusplus-dev libyaml-cpp-dev nlohmann-json3-dev libboost-dev libeigen3-dev
  gnuplot-nox)
# shellcheck disable=SC2034  # for the scripts that source this one
test_packages=(catch2 pybind11-dev python3-dev python3-numpy python3-mpmath python3-pytest
  python3-scipy)

print_requirements() {
  cat >&2 <<END
gpdref needs a C++20 compiler, CMake 3.22, and these libraries with their headers:
  GMP, MPFR, MPFI, Arb (or FLINT 3), Boost, Eigen, fmt, CLI11, toml++, yaml-cpp, nlohmann-json
Plots need gnuplot, and the tests Catch2, pybind11, NumPy, SciPy, mpmath and pytest.
On Debian 12 the packages are:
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

# Debian's packages serve Debian's interpreter, which need not be the first on the PATH.
python_for_tests() {
  if has_apt; then echo /usr/bin/python3; else command -v python3; fi
}

# Puts pinned Python tools on the PATH, in an environment of this name under build/.
use_python_tools() {
  local environment=$build_directory/$1-venv
  shift
  if [[ $(cat "$environment/pins" 2>/dev/null) != "$*" ]]; then
    "$(python_for_tests)" -m venv --clear "$environment"
    "$environment/bin/pip" install --quiet "$@"
    echo "$*" >"$environment/pins"
  fi
  export PATH=$environment/bin:$PATH
}

# Lets builds in other copies of the checkout, and with other warnings, reuse the objects.
use_compiler_cache() {
  install_packages ccache
  command -v ccache >/dev/null || return 0
  export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_DIR=$root/build-cache CCACHE_BASEDIR=$root \
    CCACHE_IGNOREOPTIONS='-W*'
}

# The arguments go to CMake's configure step.
build() {
  if ! cmake -S "$root" -B "$build_directory" --log-level=WARNING "$@" >&2; then
    print_requirements
    exit 1
  fi
  cmake --build "$build_directory" --parallel "$(cores)" >&2
}
