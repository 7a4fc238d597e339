# All that gpdref and its tests need. It takes no root.
name: gpdref
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cxx-compiler
  - cmake
  - make
  - gmp
  - mpfr
  - mpfi
  - libflint
  - fmt
  - tomlplusplus
  - yaml-cpp
  - pugixml
  - libboost-headers
  - eigen
  - nlohmann_json
  - cli11
  - gnuplot
  - python
  - pybind11
  - catch2
  - numpy
  - scipy
  - mpmath
  - pytest
  - pip
