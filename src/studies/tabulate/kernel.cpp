#include "studies/tabulate/kernel.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "case/sweep.hpp"
#include "files/tables/text.hpp"
#include "solver/solve.hpp"
#include "studies/tabulate/quantity_names.hpp"
#include "studies/tabulate/tabulator.hpp"

namespace gpdref::detail {
namespace {

bool has_channel_with(Order order, Colour piece) {
  return std::ranges::any_of(std::array{0, 1, 2, 3},
                             [&](int entry) { return has_piece(order, entry, piece); });
}

/// The action of one colour piece on the input. Without a piece, qq and gg hold the input itself.
KernelValues action_of(Case request, Order order, std::optional<Colour> piece,
                       KinematicPoints points) {
  if (request.scale_ratio != 1 && piece.value_or(Colour::all) != Colour::all)
    throw InputError("the pieces of a kernel are defined at equal scales; leave out --scale-ratio");
  const int partons = request.channel().partons();
  request.q2.assign(partons, request.q02);
  request.scheme = {.order = order,
                    .non_diagonal = request.scheme.non_diagonal,
                    .subtraction = request.scheme.subtraction};
  request.kernel_piece = piece;
  request.estimate_limit = false;
  validate(request);
  Observable observable = value_at_x(request);
  observable.least_far_digits = request.accuracy.wanted_digits() + 1;
  const Answer answer = solve({request, observable, points});
  require_finite(request.accuracy, answer.values);
  KernelValues action{std::vector<std::vector<Value>>(points.size()), answer.nmax, answer.mmax,
                      answer.fit};
  for (int point = 0; point < count_of(points); ++point) {
    for (int parton = 0; parton < partons; ++parton) {
      for (int source = 0; source < partons; ++source) {
        const bool is_there =
            piece ? has_piece(order, 2 * parton + source, *piece) : parton == source;
        action.values[point].push_back(is_there ? answer[{point, source, 0, parton}] : Value());
      }
    }
  }
  return action;
}

KernelChange parse_kernel_change(std::string_view item) {
  const auto sign = item.find('=');
  const std::vector<std::string_view> words = split(trim(item.substr(0, sign)), ':');
  const auto channel = std::ranges::find(names::channels, words[0]);
  if (sign == std::string_view::npos || words.size() != 3 || channel == names::channels.end())
    throw InputError("the change is not clear; write it like gq:2:CF^2=2 or gg:2:constant=-1");
  const Order order = order_with(parse_integer(words[1]));
  KernelChange change{static_cast<int>(channel - names::channels.begin()),
                      loops_of(order),
                      {},
                      Rational::parse(trim(item.substr(sign + 1)))};
  if (words[2] != "constant") change.piece = parse_choice(names::colour, words[2]);
  if (change.piece ? !has_piece(order, change.entry, *change.piece) : change.entry % 3 != 0) {
    std::vector<std::string_view> pieces;
    for (const auto& [name, piece] : names::colour) {
      if (has_piece(order, change.entry, piece)) pieces.emplace_back(name);
    }
    throw InputError(fmt::format("{} has no {} at that order; name one of {}", *channel, words[2],
                                 fmt::join(pieces, ", ")));
  }
  return change;
}

std::vector<Order> orders_for(const Case& request, const TabulateRequest& what) {
  std::vector<Order> orders(what.loops.size());
  std::ranges::transform(what.loops, orders.begin(), order_with);
  for (const Order order : all_orders) {
    if (what.loops.empty() && loops_of(order) <= request.scheme.loops() &&
        has_channel_with(order, what.colour))
      orders.push_back(order);
  }
  if (std::ranges::none_of(orders,
                           [&](Order order) { return has_channel_with(order, what.colour); })) {
    throw InputError(
        fmt::format("this order has no piece {}; use CF, CA or T at one loop, and CF^2, CF*CA, "
                    "CA^2, CF*T or CA*T at two",
                    name_of(names::colour, what.colour)));
  }
  return orders;
}

}  // namespace

Order order_with(const Rational& loops) {
  for (const Order order : all_orders) {
    if (loops_of(order) == loops) return order;
  }
  throw InputError(fmt::format("there is no kernel with {} loops; use 1 to {}", loops.text(),
                               all_orders.size()));
}

KernelValues kernel_action(const Case& request, const TabulateRequest& what, Order order,
                           KinematicPoints points) {
  KernelValues action = action_of(request, order, what.colour, points);
  for (const KernelChange& change : what.changes) {
    if (what.colour != Colour::all)
      throw InputError("--vary changes the whole kernel; leave out --colour");
    if (change.entry < 0 || change.entry >= (request.channel().is_singlet() ? 4 : 1))
      throw InputError("--vary names a channel that this sector lacks; use qq, or the singlet");
    if (change.loops != loops_of(order)) continue;
    const KernelValues part = action_of(request, order, change.piece, points);
    const PrecisionScope scope(bits_for_digits(request.shown_digits()) + 64);
    for (int point = 0; point < count_of(points); ++point)
      add_multiple(action.values[point][change.entry], part.values[point][change.entry],
                   Float(change.number - (change.piece ? 1 : 0)));
  }
  return action;
}

std::vector<KernelShape> kernel_shapes(Case request, Order order, int entry,
                                       KinematicPoints points) {
  request.accuracy = {Arithmetic::fast, 5, {}, 2};
  std::vector<std::optional<Colour>> pieces;
  for (const Colour piece : pieces_of(order, entry)) {
    if (request.scale_ratio == 1) pieces.emplace_back(piece);
  }
  if (pieces.size() != 1) pieces.emplace_back(Colour::all);
  // In gg at one loop the piece T is a constant itself.
  if (entry == 0 || (entry == 3 && !is_leading(order))) pieces.emplace_back();
  std::vector<KernelShape> shapes;
  for (const std::optional<Colour>& piece : pieces) {
    KernelShape& shape = shapes.emplace_back(KernelShape{{entry, loops_of(order), piece}, {}});
    for (const std::vector<Value>& values : action_of(request, order, piece, points).values)
      shape.values.push_back(values[entry].error().is_finite() ? to_double(values[entry]) : NAN);
  }
  return shapes;
}

std::vector<KernelChange> parse_kernel_changes(const std::string& text) {
  std::vector<KernelChange> changes;
  std::ranges::transform(split(text, ','), std::back_inserter(changes), parse_kernel_change);
  return changes;
}

std::string kernel_changes_text(const std::vector<KernelChange>& changes) {
  std::vector<std::string> items;
  items.reserve(changes.size());
  for (const auto& [entry, loops, piece, number] : changes)
    items.push_back(fmt::format("{}:{}:{}={}", names::channels.at(entry), loops,
                                piece ? name_of(names::colour, *piece) : "constant",
                                number.text()));
  return fmt::to_string(fmt::join(items, ","));
}

Tabulation Tabulator::kernel() const {
  require_x(*request_);
  const std::vector<Order> orders = orders_for(*request_, *what_);
  const std::vector<KinematicPoint> points = places_of(*request_);
  require_affordable_values(4.0 * count_of(points) * count_of(orders), 0, 0);
  Tabulation table{{request_->skewness_name(), "x", "loops"}, block_names(), {}};
  table.is_summed = true;
  table.notes.emplace_back(
      "dH/d ln mu^2 is the sum over the loops of (alpha_s/2pi)^loops times these. The channel qg "
      "is what the gluon of the input gives to the quark.");
  Case share = *request_;
  if (share.accuracy.seconds) *share.accuracy.seconds /= count_of(orders);
  std::vector<KernelValues> actions;
  actions.reserve(orders.size());
  for (const Order order : orders) actions.push_back(kernel_action(share, *what_, order, points));
  for (int point = 0; point < count_of(points); ++point) {
    for (int i = 0; i < count_of(orders); ++i)
      table.rows.push_back({{points[point].skewness, points[point].x, loops_of(orders[i])},
                            std::move(actions[i].values[point])});
  }
  std::ranges::copy(actions.back().fit.notes, std::back_inserter(table.notes));
  std::ranges::transform(actions.back().fit.warnings, std::back_inserter(table.notes), as_warning);
  return table;
}

}  // namespace gpdref::detail
