// How a circuit falls into the feeder, at one voltage, and what lies behind its transformers.
#pragma once

#include <deque>
#include <set>

#include "exchange/opendss/network/feeder.hpp"
#include "exchange/opendss/network/models.hpp"

namespace lineconst::opendss {

/// A line, a series reactor or a regulator.
struct Link {
  const Element* element = nullptr;
  std::string from{};  ///< Buses go by their names in lower case.
  std::string to{};
  bool is_open = false;
  const Transformer* regulator = nullptr;
};

/// A transformer, with the winding that faces the feeder.
struct Tap {
  const Transformer* transformer = nullptr;
  std::size_t side = 0;

  [[nodiscard]] const TransformerWinding& winding() const { return transformer->windings[side]; }
};

/// All that hangs together behind transformers of the feeder.
struct Pocket {
  std::vector<Tap> taps{};
  std::vector<const Link*> links{};
  std::vector<const Transformer*> transformers{};  ///< Further ones.
  std::vector<const Element*> plant{};
};

struct Treatment {
  Phrase treatment;
  Phrase effect;
};

class CircuitLayout {
 public:
  /// Throws InputError.
  CircuitLayout(Circuit& of_circuit, Log& into_log);

  void list(const Treatment& how, const std::string& name, const Position& at);
  void list(const Treatment& how, const Element& element) {
    list(how, element.full_name, element.position);
  }

  [[nodiscard]] Series series_of(const Link& link) const;
  /// The size of the feeder's impedance along the way between two of its buses.
  [[nodiscard]] double ohm_between(std::string one, std::string other) const;
  /// From a wye's neutral to earth; nothing if it has no path there.
  [[nodiscard]] std::optional<Complex> neutral_ohm(const Transformer& transformer,
                                                   std::size_t side);
  /// Whether one of its windings is earthed and another is a delta.
  [[nodiscard]] bool earths(const Transformer& transformer);

  const Circuit* circuit;
  Log* log;
  const Element* source = nullptr;
  Grid grid{};
  double frequency_hz = 60.0;
  std::map<std::string, std::string> spellings{};
  std::map<const Element*, std::size_t> regulated{};  ///< The winding whose tap a RegControl moves.

  std::string head{};                   ///< The feeder's first bus.
  std::map<std::string, int> depths{};  ///< Of the feeder's buses, in links from its head.
  std::vector<const Link*> sections{};  ///< The links among those.
  std::vector<const Element*> plant{};  ///< Loads, shunts and generators on them.
  std::vector<const Element*> devices{};
  Pocket supply{};  ///< Between the source and the head; empty if the source is at the head.
  std::vector<Pocket> pockets{};
  std::vector<Conversion> conversions{};

 private:
  void apply_controls(Elements& elements);
  void sort(const Element& element);
  void sort_shunt(const Element& element);
  void sort_transformer(const Element& element);
  std::string enter(const Port& port);
  void choose_head();
  void trace();
  void find_pockets();

  std::map<std::string, const Link*> feeds_;  ///< Of each bus but the head.
  std::deque<Link> links_;
  std::deque<Transformer> transformers_;
  std::vector<const Transformer*> steps_;  ///< Those that change the voltage.
  std::vector<const Element*> all_plant_;
  std::multimap<std::pair<std::string, int>, const Element*> neutral_reactors_;
};

/// Builds a table of derived values, which all stand at one element's place.
struct DerivedTable {
  explicit DerivedTable(const Position& at) : node{.position = at, .is_derived = true} {}

  DerivedTable& text(std::string_view key, std::string value);
  DerivedTable& number(std::string_view key, double value);
  DerivedTable& quantity(std::string_view key, double value, std::string_view unit);
  DerivedTable& impedance(std::string_view key, Complex value, std::string_view unit);
  void add_to(Node& root, std::string_view list);

  Node node;
};

/// Puts [base], [source] and the voltages. Returns the nominal voltage in kV, and the size of Z1.
std::pair<double, double> put_source(CircuitLayout& layout, Node& root);
void put_sections(CircuitLayout& layout, double source_ohm, Node& root);
void put_plant(CircuitLayout& layout, double nominal_kv, Node& root);

}  // namespace lineconst::opendss
