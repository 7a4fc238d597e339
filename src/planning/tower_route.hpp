#pragma once

#include <functional>

#include "case/route.hpp"
#include "planning/schedule.hpp"
#include "towers/tower_values.hpp"

namespace gpdref::detail {

/// A contour integral over towers of moments, which is refined until the values have their digits.
class TowerRoute : public Route {
 public:
  [[nodiscard]] std::vector<Prospect> prospects(const Case& request, Places places) const override;
  [[nodiscard]] double seconds(const Case& request, Places places) const override;
  [[nodiscard]] Answer evaluate(const Case& request, Places places) const override;
};

/// What one run gives for one task, by scale.
using ValuesOfTask = std::function<std::vector<Value>(const TowerValues&, const Task&)>;

/// Improves the values of `answer`, which are by place, run after run as `schedule` has it.
void run_towers(const Case& request, const Schedule& schedule, Places places, Answer& answer,
                const ValuesOfTask& values_of);

}  // namespace gpdref::detail
