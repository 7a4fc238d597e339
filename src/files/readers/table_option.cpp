#include "files/readers/table_option.hpp"

namespace gpdref {

NumericTable read_table_option(const Options& options, const std::string& name) {
  const std::string value = options.text(name).value();
  const std::string* content = options.content(name);
  const TableHints hints{options.has(name == "input-table" ? "input-columns" : "columns")};
  return content != nullptr ? parse_table(*content, value, hints) : read_table(value, hints);
}

}  // namespace gpdref
