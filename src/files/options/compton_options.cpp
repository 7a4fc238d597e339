#include "files/options/compton_options.hpp"

#include "files/options/compton_settings.hpp"
#include "gpdref/options/case_options.hpp"

namespace gpdref {

const std::vector<OptionSpec>& compton_option_specs() {
  static const std::vector<OptionSpec> specs{
      {"charges", "NAME",
       "unit (default), or physical to weight each flavour with its squared charge"},
      {"factorisation-ratio", "K", "The factorisation scale, as mu^2 = K Q^2 (default 1)"},
      {"total", "NAME", "full (default), or expanded to leave out the product of two NLO terms"},
      {"process", "NAME",
       "spacelike (default), or timelike for an outgoing photon of virtuality Q^2"},
  };
  return specs;
}

ComptonSettings detail::compton_settings_in(const Options& options) {
  return {
      options.list("t").value_or(std::vector<Rational>()),
      options.number("factorisation-ratio").value_or(1),
      options.choice("charges", Choices<bool>{{"unit", false}, {"physical", true}}).value_or(false),
      options.choice("total", Choices<bool>{{"full", false}, {"expanded", true}}).value_or(false),
      options.choice("process", Choices<bool>{{"spacelike", false}, {"timelike", true}})
          .value_or(false)};
}

std::pair<Case, ComptonSettings> compton_from_options(Options options) {
  if (options.has("x") || options.has("x-file") || options.has("ratio"))
    throw InputError("a form factor has no x; leave out --x, --x-file and --ratio");
  ComptonSettings settings = detail::compton_settings_in(options);
  if (settings.t.size() > 1) options.erase("t");
  Case request = case_from_options(options);
  request.x.clear();
  return {std::move(request), std::move(settings)};
}

}  // namespace gpdref
