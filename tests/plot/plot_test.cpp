#include "gpdref/plot/plot.hpp"

#include "support/support.hpp"

namespace gpdref::test {

TEST_CASE("plots are drawn in each format, with text as text", "[plot]") {
  const Scratch scratch;
  const std::string touch = "touch " + scratch.path("ran");
  const std::string hostile =
      "a_b<&' `" + touch + "` '; system('" + touch + "')\nsystem \"" + touch + "\" \\";
  const Plot plot{hostile,
                  {{"t", "x axis", "y", {{hostile, {{0, 1}, {1, NAN}, {2, 3}}}}},
                   {"empty", "x", "y", {}, true, true}}};
  for (const auto& [name, start] :
       {std::pair("a.svg", "<?xml"), {"a.png", "\x89PNG"}, {"a.pdf", "%PDF"}}) {
    write_plot(plot, scratch.path(name));
    CHECK(file_text(scratch.path(name)).starts_with(start));
  }
  CHECK(contains(file_text(scratch.path("a.svg")), "a_b&lt;&amp;"));
  CHECK(contains(file_text(scratch.path("a.svg")), "x axis"));
  CHECK(scratch.file_count() == 3);
  CHECK(contains(input_error([&] { require_plottable(scratch.path("a.gif")); }),
                 ".svg, .png or .pdf"));
}

TEST_CASE("a missing gnuplot is reported before the work", "[plot]") {
  const Scratch scratch;
  const Run run =
      shell("PATH=${PATH%%:*} gpdref evolve --nmax 3000 --plot " + scratch.path("a.svg"));
  CHECK(run.status == 2);
  CHECK(contains(run.err, "need gnuplot"));
}

}  // namespace gpdref::test
