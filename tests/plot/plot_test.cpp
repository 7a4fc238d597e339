#include "files/records/plot.hpp"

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

TEST_CASE("x is logarithmic only for points that are spread so", "[plot]") {
  const auto is_logarithmic = [](const std::string& x) {
    const Case request = case_of("--nmax 4 --x " + x);
    return result_plot(request, evolve(request)).panels[0].log_x;
  };
  CHECK(is_logarithmic("1e-5,1e-4,1e-3,0.01,0.1,0.3,0.5,0.7,0.9"));
  CHECK_FALSE(is_logarithmic("0.001:1:200"));
  CHECK_FALSE(is_logarithmic("0,1e-4,1e-3,0.5"));
}

}  // namespace gpdref::test
