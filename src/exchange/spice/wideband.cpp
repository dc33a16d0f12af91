// The universal line model as a subcircuit. Each signal is the voltage of a node with 1 ohm. At
// each end, y = Yc v and w = H u of the other end; the pin draws y - w, and u = 2 y - w.
#include <cmath>

#include "exchange/waves.hpp"

namespace lineconst {
namespace {

class WaveNetlist {
 public:
  explicit WaveNetlist(const WaveModel& model) : model_(&model) {}

  /// `end` and `other` are the stems of the two ends' own nodes.
  void add_end(const std::vector<std::string>& pins, char end, char other) {
    const std::size_t n = model_->rows;
    const std::string y = filled("{0}y", end);
    const std::string w = filled("{0}w", end);
    const RealMatrix constant = model_->yc.coefficient(pole_count(model_->yc.poles));
    for (std::size_t j = 0; j < n; ++j) {
      text_ += filled("R{0}{2} {0}{2} earth 1\nR{1}{2} {1}{2} earth 1\n", y, w, j);
      text_ += filled("G{0}{2} {3} earth {0}{2} {1}{2} 1\n", y, w, j, pins[j]);
      text_ +=
          filled("E{0}{2} {3}u{2} {3}m{2} {0}{2} {1}{2} 1\nE{1}{2} {3}m{2} earth {0}{2} earth 1\n",
                 y, w, j, end);
      for (std::size_t i = 0; i < n; ++i) feed(y + std::to_string(i), pins[j], constant(i, j));
    }
    add_fractions(pole_terms(model_->yc, n, true), pins, y);
    for (const DelayGroup& group : model_->groups) {
      std::vector<std::string> delayed;
      for (std::size_t j = 0; j < n; ++j) {
        // REL and ABS keep the line from asking for a time point at every change of slope.
        text_ +=
            filled("T{0} {1}u{2} earth {0} earth Z0=1 TD={3} REL=1e9 ABS=1e9\nR{0} {0} earth 1\n",
                   delayed.emplace_back(new_node()), other, j, exact_text(group.delay_s));
      }
      add_fractions(pole_terms(group.fractions, n, false), delayed, w);
    }
  }

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string new_node() { return filled("n{0}", ++count_); }

  void feed(const std::string& to, const std::string& from, double gain) {
    if (gain != 0.0)
      text_ += filled("G{0} earth {1} {2} earth {3}\n", ++count_, to, from, exact_text(gain));
  }

  /// Its voltage is |p| / (s - Re p) times the current that it is fed.
  std::string new_state(Complex pole) {
    std::string node = new_node();
    text_ += filled("C{0} {0} earth {1}\nR{0} {0} earth {2}\n", node,
                    exact_text(1.0 / std::abs(pole)), exact_text(std::abs(pole) / -pole.real()));
    return node;
  }

  void add_fractions(const std::vector<PoleTerm>& terms, const std::vector<std::string>& inputs,
                     const std::string& output) {
    for (const PoleTerm& term : terms) {
      const double size = std::abs(term.pole);
      const bool is_pair = term.pole.imag() > 0.0;
      for (std::size_t j = 0; j < inputs.size(); ++j) {
        const std::string real = new_state(term.pole);
        const std::string imaginary = is_pair ? new_state(term.pole) : "";
        feed(real, inputs[j], 1.0);
        feed(real, imaginary, -term.pole.imag() / size);
        feed(imaginary, real, term.pole.imag() / size);
        for (std::size_t i = 0; i < inputs.size(); ++i) {
          const Complex gain = term.residues(i, j) * (is_pair ? 2.0 : 1.0) / size;
          feed(output + std::to_string(i), real, gain.real());
          feed(output + std::to_string(i), imaginary, -gain.imag());
        }
      }
    }
  }

  const WaveModel* model_;
  std::size_t count_ = 0;
  std::string text_;
};

}  // namespace

std::string spice_wideband_text(ExportItem& item) {
  const WaveModel model = universal_model_of(item);
  std::vector<std::string> near;
  std::vector<std::string> far;
  for (const std::string& label : item.constants.phase.labels) {
    near.push_back("in_" + plain_name(label));
    far.push_back("out_" + plain_name(label));
  }
  item.notes.push_back(
      filled("The least delay is {0} us. Keep the time step under a tenth of that, "
             "and of any rise time.",
             significant_text(1e6 * model.groups.front().delay_s, 3)));
  item.notes.emplace_back("Voltages are to remote earth; tie the last pin to node 0.");
  WaveNetlist netlist(model);
  netlist.add_end(near, 'a', 'b');
  netlist.add_end(far, 'b', 'a');
  return item.comments('*') + filled(".subckt {0} {1} {2} earth\n{3}.ends {0}\n", item.identifier,
                                     joined(near, " "), joined(far, " "), netlist.text());
}

}  // namespace lineconst
