# shellcheck shell=bash
# Shared by the scripts beside it: installs what is missing, and builds into build/.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_directory=$root/build
provider=
# shellcheck source=tools/packages.sh
source "$root/tools/packages.sh"

provide_for_build() {
  provide 'build|link' plot
}

provide_for_tests() {
  provide 'build|link|plot|test'
}

cores() {
  getconf _NPROCESSORS_ONLN
}

# Debian's packages serve Debian's interpreter, which need not be the first on the PATH.
python_for_tests() {
  if [[ $provider == /* ]]; then
    echo "$provider/bin/python"
  elif has_apt; then
    echo /usr/bin/python3
  else
    command -v python3
  fi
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

# The arguments go to CMake.
configure() {
  # CMake remembers the compiler and the libraries, which another provider does not share.
  if [[ $(cat "$build_directory/provider" 2>/dev/null || echo "$provider") != "$provider" ]]; then
    rm -rf "$build_directory"/{CMakeCache.txt,CMakeFiles,tests/regression}
  fi
  mkdir -p "$build_directory"
  echo "$provider" >"$build_directory/provider"
  [[ $provider != /* ]] || set -- "-DCMAKE_PREFIX_PATH=$provider" "$@"
  if ! cmake -S "$root" -B "$build_directory" --log-level=WARNING "$@" >&2; then
    [[ -n $provider ]] || print_requirements
    exit 1
  fi
}

build() {
  configure "$@"
  cmake --build "$build_directory" --parallel "$(cores)" >&2
}

run_tests() {
  ctest --test-dir "$build_directory" --parallel "$(cores)" --output-on-failure --no-tests=error "$@"
}

# Runs a command, and says how long it took.
stage() {
  local name=$1 status=0 TIMEFORMAT
  shift
  TIMEFORMAT="== $name: %0R s on the clock, %0U s of the processor"
  time "$@" || status=$?
  ((status == 0)) || echo "== $name FAILED" >&2
  return "$status"
}
