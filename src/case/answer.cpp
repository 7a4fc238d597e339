#include "case/answer.hpp"

#include <cmath>

namespace gpdref::detail {

std::vector<KinematicPoint> places_of(const Case& request) {
  std::vector<KinematicPoint> places;
  places.reserve(request.skewness.size() * request.x_count());
  for (const Rational& skewness : request.skewness) {
    for (const Rational& x : request.x_at(skewness)) places.push_back({skewness, x});
  }
  return places;
}

std::vector<KinematicPoint> chosen_places(KinematicPoints places, const Positions& positions) {
  std::vector<KinematicPoint> chosen;
  chosen.reserve(positions.size());
  for (const int position : positions) chosen.push_back(places[position]);
  return chosen;
}

Question Question::with_share_of_work(double share) const {
  Question part = *this;
  Accuracy& accuracy = part.request.accuracy;
  if (std::isfinite(accuracy.most_seconds())) *accuracy.seconds *= share;
  return part;
}

Case Question::case_at(int transfer) const {
  Case own = request;
  own.model.t = transfers.at(transfer);
  return own;
}

Answer::Answer(const Question& question, const Value& all)
    : lengths{count_of(question.places), count_of(question.request.q2),
              count_of(question.transfers), count_of(question.observable.parts)},
      values(position({lengths.place}), all),
      methods(lengths.place, Method::automatic) {}

void Answer::take(const Index& to, Answer& other, const Index& from) {
  (*this)[to] = std::move(other[from]);
  methods[to.place] = other.methods[from.place];
  if (other.limit_distances.empty()) return;
  limit_distances.resize(values.size());
  limit_distances[position(to)] = other.limit_distances[other.position(from)];
}

void Answer::take_place(int to, Answer& other, int from) {
  other.for_each_at(from, [&](const Index& at) {
    take({to, at.scale, at.transfer, at.part}, other, at);
  });
}

void Answer::take_places(const Positions& positions, Answer other) {
  for (int i = 0; i < count_of(positions); ++i) take_place(positions[i], other, i);
  account_for(other);
}

void Answer::account_for(const Answer& other) {
  nmax = std::max(nmax, other.nmax);
  mmax = std::max(mmax, other.mmax);
  bits = std::max(bits, other.bits);
  seconds += other.seconds;
  for (const auto list : {&FitReport::notes, &FitReport::warnings}) {
    for (const std::string& sentence : other.fit.*list) {
      if (std::ranges::count(fit.*list, sentence) == 0) (fit.*list).push_back(sentence);
    }
  }
}

Answer by_groups_of_transfers(const Question& question, const std::vector<Positions>& groups,
                              const std::function<Answer(const Question&)>& answer_to) {
  if (groups.size() == 1) return answer_to(question);
  Answer all(question);
  for (const Positions& group : groups) {
    Question part = question.with_share_of_work(1.0 * count_of(group) / all.lengths.transfer);
    part.transfers.clear();
    for (const int transfer : group) part.transfers.push_back(question.transfers[transfer]);
    part.request.model.t = std::ranges::max(part.transfers);
    Answer own = answer_to(part);
    own.for_each([&](const Index& at) {
      all.take({at.place, at.scale, group[at.transfer], at.part}, own, at);
    });
    all.account_for(own);
  }
  return all;
}

Answer transfer_by_transfer(const Question& question,
                            const std::function<Answer(const Question&)>& answer_to) {
  std::vector<Positions> groups(question.transfers.size());
  for (int transfer = 0; transfer < count_of(groups); ++transfer) groups[transfer] = {transfer};
  return by_groups_of_transfers(question, groups, answer_to);
}

}  // namespace gpdref::detail
