#include "line/cases/bound_line.hpp"

#include <utility>

namespace lineconst {
namespace {

Blueprint bind_case(const StudySpec& study, Changes changes, InputReader& reader, Tape& tape,
                    const std::function<void(const LineSpec&)>& see) {
  const std::vector<std::optional<double>>& values = reader.read(study, changes);
  for (std::size_t k = 0; k < changes.size(); ++k) {
    if (const std::optional<double>& value = values[k]) changes[k].input = tape.input(*value);
  }
  const LineSpec spec = study.line_with(changes);
  see(spec);
  return bind(spec, tape);
}

}  // namespace

BoundLine::BoundLine(const StudySpec& study, Changes changes, InputReader& reader,
                     bool watches_ranges, const std::function<void(const LineSpec&)>& see)
    : changes_(std::move(changes)),
      blueprint_(bind_case(study, changes_, reader, tape_, see)),
      plan_(prepare(blueprint_.section)),
      pipeline_(plan_, &replay_) {
  blueprint_.copy_first_case(
      [&](const Traced& number, double& copy) { copies_.add(replay_, number, copy); });
  if (watches_ranges) signs_ = RangeSigns(blueprint_, plan_, replay_);
}

std::uint64_t BoundLine::realise(const std::vector<CaseDigest::Column>& columns,
                                 std::span<const std::uint32_t> places) {
  for (std::size_t k = 0; k < tape_.input_count(); ++k) {
    const CaseDigest::Column column = columns[k];
    double* const lanes = replay_.input(k);
    std::size_t lane = 0;
    if (column.unit.factor == 1.0 && column.unit.offset == 0.0) {
#pragma GCC unroll 8
      for (const std::uint32_t place : places) lanes[lane++] = column.numbers[place];
    } else {
      for (const std::uint32_t place : places)
        lanes[lane++] = column.unit.in_si(column.numbers[place]);
    }
    for (; lane % block_lanes != 0; ++lane) lanes[lane] = lanes[lane - 1];
  }
  return replay_.run(places.size());
}

const ResolvedLine& BoundLine::line_at(std::size_t lane) {
  copies_.take(lane);
  return blueprint_.line;
}

}  // namespace lineconst
