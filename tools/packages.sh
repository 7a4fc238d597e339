# shellcheck shell=bash
# Provides what cmake/packages.txt lists, from conda or from apt. tools/setup.sh sources this. It
# keeps to Bash 3.2, which macOS has.

: "${root:?}"

# The column (3 for apt, 4 for conda) of the rows that are needed for these purposes.
packages_for() {
  awk -F ' *: *' -v column="$1" -v purposes="^($2)\$" '$1 ~ purposes { print $column }' \
    "$root/cmake/packages.txt"
}

joined() {
  paste -s -d , - | sed 's/,/, /g'
}

print_requirements() {
  cat >&2 <<END
gpdref needs a C++20 compiler, CMake 3.22 and several libraries with their headers.
On Debian or Ubuntu, have this run as root:
  apt-get update && apt-get satisfy --no-remove '$(packages_for 3 '[a-z]+' | joined)'
Without root, and on other systems, install conda, mamba or micromamba (Miniforge has the first
two), and run this script again. Or make the environment yourself:
  conda env create --file '$root/environment.yml' && conda activate gpdref
END
}

has_apt() {
  command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

# Each argument is in apt's terms, so it may have alternatives and versions.
apt_has() {
  local plan
  has_apt && plan=$(apt-get satisfy --simulate --no-install-recommends "$@" 2>/dev/null) &&
    ! grep -q '^Inst ' <<<"$plan"
}

# A password is asked only of those who are meant to have one.
can_be_root() {
  ((EUID == 0)) && return
  command -v sudo >/dev/null || return
  sudo -n true 2>/dev/null || { [[ -t 0 ]] && id -Gn | grep -qwE 'sudo|admin|wheel' && sudo -v; }
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

apt_install() {
  local package status=0
  local satisfy=(as_root env DEBIAN_FRONTEND=noninteractive apt-get satisfy -y -qq
    --no-install-recommends --no-remove)
  echo "Installing what is missing of: $(printf '%s\n' "$@" | joined)" >&2
  as_root apt-get update -qq >&2 || true # one broken source need not matter
  "${satisfy[@]}" "$@" >&2 && return
  # One unknown name fails the whole call.
  for package in "$@"; do
    "${satisfy[@]}" "$package" >/dev/null 2>&1 || { echo "apt cannot install $package" >&2 && status=1; }
  done
  return "$status"
}

# For the developers' tools, which come from apt alone.
install_packages() {
  apt_has "$@" || { has_apt && can_be_root && apt_install "$@"; } ||
    echo "Going on without apt. This needs: $(printf '%s\n' "$@" | joined)" >&2
}

conda_program() {
  local program
  for program in "${MAMBA_EXE:-}" micromamba mamba "${CONDA_EXE:-}" conda; do
    [[ -n $program ]] && type -P "$program" && return
  done
}

# Whether the environment in this folder has the packages for these purposes.
conda_has() {
  local package
  [[ -d $1/conda-meta ]] || return
  for package in $(packages_for 4 "$2"); do
    compgen -G "$1/conda-meta/$package-[0-9]*.json" >/dev/null ||
      [[ $package == cxx-compiler && (-x $1/bin/g++ || -x $1/bin/clang++) ]] || return
  done
}

# Makes an environment of these packages in the folder $1, unless that has been done.
conda_create() {
  local folder=$1 program
  shift
  [[ $(cat "$folder/asked-for" 2>/dev/null) == "$*" ]] && return
  program=$(conda_program) || {
    echo "This needs conda, mamba or micromamba on the PATH." >&2 && return 1
  }
  echo "Making a conda environment in $folder" >&2
  rm -rf "$folder"
  "$program" create --yes --quiet --prefix "$folder" --override-channels --channel conda-forge \
    "$@" >&2 && echo "$*" >"$folder/asked-for"
}

# What `conda activate` does, which a script cannot call.
conda_activate() {
  local script
  export CONDA_PREFIX=$1 PATH=$1/bin:$PATH
  set +eu
  for script in "$1"/etc/conda/activate.d/*.sh; do
    # shellcheck source=/dev/null
    [[ -f $script ]] && source "$script" >/dev/null
  done
  set -eu
}

# Conda's base has its own fmt and yaml-cpp, which must not be mixed with the system's libraries.
conda_leave() {
  local name
  [[ -n ${CONDA_PREFIX:-} ]] || return 0
  PATH=$(tr : '\n' <<<"$PATH" | grep -vF "$CONDA_PREFIX/" | paste -s -d : -)
  for name in CC CXX CPPFLAGS CXXFLAGS LDFLAGS CMAKE_PREFIX_PATH CMAKE_ARGS; do
    if [[ ${!name:-} == *conda* || ${!name:-} == *"$CONDA_PREFIX"* ]]; then unset "$name"; fi
  done
  unset CONDA_PREFIX
}

# Provides the packages for the purposes $1, and if it installs any then those for $2 too. It sets
# `provider` to apt, to the folder of a conda environment, or to nothing if CMake must try its luck.
# shellcheck disable=SC2034  # for the scripts that source this one
provide() {
  local needed=$1 wanted=$1${2:+|$2} own=$root/build-conda package for_apt=()
  while read -r package; do for_apt+=("$package"); done < <(packages_for 3 "$wanted")
  if conda_has "${CONDA_PREFIX:-}" "$needed"; then
    provider=$CONDA_PREFIX
  elif apt_has "${for_apt[@]}" || { has_apt && can_be_root && apt_install "${for_apt[@]}"; } ||
    apt_has "$(packages_for 3 "$needed" | joined)"; then
    conda_leave
    provider=apt
  elif conda_program >/dev/null; then
    # shellcheck disable=SC2046  # one word each
    conda_create "$own" $(sed -n '/^dependencies:/,$s/^  - //p' "$root/environment.yml")
    conda_leave
    conda_activate "$own"
    provider=$own
    echo "Plots and the Python module need that environment: conda activate $own" >&2
  else
    provider=
  fi
}
