#include "files/tables/junit.hpp"

#include <fmt/format.h>
#include <pugixml.hpp>

#include <algorithm>
#include <map>
#include <sstream>

#include "files/tables/text.hpp"

namespace gpdref::detail {
namespace {

/// pugixml escapes the markup, but passes on the bytes that XML forbids.
std::string valid_lines(const std::string& text) {
  std::string lines;
  for (const std::string_view line : split(text, '\n')) lines += valid_line(line) + '\n';
  lines.pop_back();
  return lines;
}

}  // namespace

std::string junit_xml(const std::string& suite, const std::vector<JunitCase>& cases,
                      const std::string& report) {
  using enum JunitCase::Outcome;
  const auto count = [&](JunitCase::Outcome outcome) {
    return std::ranges::count(cases, outcome, &JunitCase::outcome);
  };
  pugi::xml_document document;
  pugi::xml_node declaration = document.append_child(pugi::node_declaration);
  declaration.append_attribute("version") = "1.0";
  declaration.append_attribute("encoding") = "UTF-8";
  pugi::xml_node root = document.append_child("testsuite");
  root.append_attribute("name") = valid_line(suite).c_str();
  root.append_attribute("tests") = cases.size();
  root.append_attribute("failures") = count(failed) + count(inconclusive);
  root.append_attribute("errors") = 0;
  root.append_attribute("skipped") = count(skipped);
  std::map<std::pair<std::string, std::string>, int> uses;
  for (const JunitCase& each : cases) {
    const int use = ++uses[{each.classname, each.name}];
    pugi::xml_node node = root.append_child("testcase");
    node.append_attribute("classname") = each.classname.c_str();
    node.append_attribute("name") =
        valid_line(use == 1 ? each.name : fmt::format("{} ({})", each.name, use)).c_str();
    if (each.outcome == passed) continue;
    pugi::xml_node outcome = node.append_child(each.outcome == skipped ? "skipped" : "failure");
    outcome.append_attribute("message") = valid_line(each.message).c_str();
    if (each.outcome == inconclusive) outcome.append_attribute("type") = "inconclusive";
    outcome.text() = valid_lines(each.details).c_str();
  }
  root.append_child("system-out").text() = valid_lines(report).c_str();
  std::ostringstream xml;
  document.save(xml, "  ");
  return xml.str();
}

}  // namespace gpdref::detail
