#include "gpdref/tables/table.hpp"
#include "python/bindings.hpp"

PYBIND11_MODULE(_core, module) {
  module.attr("__version__") = gpdref::version();
  gpdref::python::bind_errors(module);
  gpdref::python::bind_request(module);
  gpdref::python::bind_commands(module);
  gpdref::python::bind_fast_path(module);
}
