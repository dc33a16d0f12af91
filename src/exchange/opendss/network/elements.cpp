#include "exchange/opendss/network/elements.hpp"

#include <algorithm>
#include <cmath>

#include "exchange/opendss/objects.hpp"

namespace lineconst::opendss {
namespace {

/// As DSS C-API 0.14 has them, in its order. Null for a class whose values no feeder takes.
const std::vector<std::string>* properties_of(const std::string& type) {
  if (type == "line") return &property_words(Class::line);
  if (type == "linecode") return &property_words(Class::line_code);
  static const std::string branch =
      " normamps emergamps faultrate pctperm repair basefreq enabled like";
  static const std::string plant = " spectrum basefreq enabled like";
  static const std::string control = " basefreq enabled like";
  static const std::string watch = "monitoredobj monitoredterm switchedobj switchedterm ";
  static const std::string inverter =
      " kvdc kp pitol safevoltage safemode dynamiceq dynout controlmode amplimit amplimitgain" +
      plant;
  const auto words = [](const std::string& text) { return split(text, ' '); };
  static const std::map<std::string, std::vector<std::string>> lists{
      {"vsource",
       words("bus1 basekv pu angle frequency phases mvasc3 mvasc1 x1r1 x0r0 isc3 isc1 r1 x1 r0 x0 "
             "scantype sequence bus2 z1 z0 z2 puz1 puz0 puz2 basemva yearly daily duty model "
             "puzideal" +
             plant)},
      {"load",
       words("phases bus1 kv kw pf model yearly daily duty growth conn kvar rneut xneut status "
             "class vminpu vmaxpu vminnorm vminemerg xfkva allocationfactor kva %mean %stddev "
             "cvrwatts cvrvars kwh kwhdays cfactor cvrcurve numcust zipv %seriesrl relweight "
             "vlowpu puxharm xrharm" +
             plant)},
      {"transformer",
       words("phases windings wdg bus conn kv kva tap %r rneut xneut buses conns kvs kvas taps xhl "
             "xht xlt xscarray thermal n m flrise hsrise %loadloss %noloadloss normhkva emerghkva "
             "sub maxtap mintap numtaps subname %imag ppm_antifloat %rs bank xfmrcode xrconst x12 "
             "x13 x23 leadlag wdgcurrents core rdcohms seasons ratings" +
             branch)},
      {"xfmrcode",
       words("phases windings wdg conn kv kva tap %r rneut xneut conns kvs kvas taps xhl xht xlt "
             "xscarray thermal n m flrise hsrise %loadloss %noloadloss normhkva emerghkva maxtap "
             "mintap numtaps %imag ppm_antifloat %rs x12 x13 x23 rdcohms seasons ratings like")},
      {"reactor",
       words("bus1 bus2 phases kvar kv conn rmatrix xmatrix parallel r x rp z1 z2 z0 z rcurve "
             "lcurve lmh" +
             branch)},
      {"capacitor",
       words("bus1 bus2 phases kvar kv conn cmatrix cuf r xl harm numsteps states" + branch)},
      {"generator",
       words("phases bus1 kv kw pf kvar model vminpu vmaxpu yearly daily duty dispmode dispvalue "
             "conn status class vpu maxkvar minkvar pvfactor forceon kva mva xd xdp xdpp h d "
             "usermodel userdata shaftmodel shaftdata dutystart debugtrace balanced xrdp usefuel "
             "fuelkwh %fuel %reserve refuel dynamiceq dynout" +
             plant)},
      {"pvsystem",
       words("phases bus1 kv irradiance pmpp %pmpp temperature pf conn kvar kva %cutin %cutout "
             "effcurve p-tcurve %r %x model vminpu vmaxpu balanced limitcurrent yearly daily duty "
             "tyearly tdaily tduty class usermodel userdata debugtrace varfollowinverter dutystart "
             "wattpriority pfpriority %pminnovars %pminkvarmax kvarmax kvarmaxabs" +
             inverter)},
      {"storage",
       words("phases bus1 kv conn kw kvar pf kva %cutin %cutout effcurve varfollowinverter kvarmax "
             "kvarmaxabs wattpriority pfpriority %pminnovars %pminkvarmax kwrated %kwrated "
             "kwhrated kwhstored %stored %reserve state %discharge %charge %effcharge "
             "%effdischarge %idlingkw %idlingkvar %r %x model vminpu vmaxpu balanced limitcurrent "
             "yearly daily duty dispmode dischargetrigger chargetrigger timechargetrig class "
             "dynadll dynadata usermodel userdata debugtrace" +
             inverter)},
      {"fuse", words(watch + "fusecurve ratedcurrent delay action normal state" + control)},
      {"recloser",
       words(watch +
             "numfast phasefast phasedelayed groundfast grounddelayed phasetrip groundtrip "
             "phaseinst groundinst reset shots recloseintervals delay action tdphfast tdgrfast "
             "tdphdelayed tdgrdelayed normal state" +
             control)},
      {"relay",
       words(watch +
             "type phasecurve groundcurve phasetrip groundtrip tdphase tdground phaseinst "
             "groundinst reset shots recloseintervals delay overvoltcurve undervoltcurve kvbase "
             "47%pickup 46baseamps 46%pickup 46isqt variable overtrip undertrip breakertime action "
             "z1mag z1ang z0mag z0ang mphase mground eventlog debugtrace distreverse normal state "
             "doc_tiltanglelow doc_tiltanglehigh doc_tripsettinglow doc_tripsettinghigh "
             "doc_tripsettingmag doc_delayinner doc_phasecurveinner doc_phasetripinner "
             "doc_tdphaseinner doc_p1blocking" +
             control)},
      {"swtcontrol",
       words("switchedobj switchedterm action lock delay normal state reset" + control)},
      {"regcontrol",
       words("transformer winding vreg band ptratio ctprim r x bus delay reversible revvreg "
             "revband revr revx tapdelay debugtrace maxtapchange inversetime tapwinding vlimit "
             "ptphase revthreshold revdelay revneutral eventlog remoteptratio tapnum reset ldc_z "
             "rev_z cogen" +
             control)}};
  const auto found = lists.find(type);
  return found == lists.end() ? nullptr : &found->second;
}

/// A variable within arithmetic or an array may change later.
std::string evaluated(const Parameter& word, const Variables& variables) {
  if (word.value.find('@') == npos) return word.value;
  if (const std::optional<double> number = number_of(word, variables)) return exact_text(*number);
  std::vector<std::string> rows;
  for (const std::string& row : split(word.value, '|')) {
    rows.emplace_back();
    for (const Parameter& item : items_of(row, variables)) {
      const std::optional<double> number = number_of(item, variables);
      rows.back() += ' ' + (number ? exact_text(*number) : item.value);
    }
  }
  return joined(rows, "|");
}

double item_number(const Parameter& item, const Parameter& word) {
  const std::optional<double> number = number_of(item, {});
  if (number && std::abs(*number) < 1e15) return *number;
  refuse(word.position, not_a_number, item.value, word.name);
}

constexpr Message undefined_element{"undefined-object", "{0} is not defined",
                                    "Check its name, and that it is made above this line.",
                                    "{0}이(가) 정의되지 않았다",
                                    "이름이 맞는지, 이 행보다 위에서 만들었는지 확인한다."};

}  // namespace

double Edit::number() const {
  if (!word.decimals.empty()) refuse(word.position, comma_in_number, word.value, word.decimals);
  return item_number(word, word);
}

std::vector<double> Edit::numbers() const {
  std::vector<double> values;
  for (const Parameter& item : items_of(word.value, {})) values.push_back(item_number(item, word));
  return values;
}

Complex Edit::pair() const {
  std::vector<double> parts = numbers();
  parts.resize(2);
  return {parts[0], parts[1]};
}

std::size_t Edit::count(std::size_t most) const {
  const double value = std::round(item_number(word, word));
  if (value >= 1.0 && value <= static_cast<double>(most)) return static_cast<std::size_t>(value);
  refuse(word.position,
         {"bad-count", "{0} is not from 1 to {1}", "Check it.", "{0}: 1~{1}의 범위를 벗어난다",
          "값을 확인한다."},
         word.name, most);
}

const Edit* Element::last(std::initializer_list<std::string_view> properties) const {
  const auto found = std::find_if(edits.rbegin(), edits.rend(),
                                  [&](const Edit& edit) { return edit.is(properties); });
  return found == edits.rend() ? nullptr : &*found;
}

double Element::number(std::string_view property, double otherwise) const {
  const Edit* edit = last({property});
  return edit != nullptr ? edit->number() : otherwise;
}

std::string Element::word(std::string_view property) const {
  const Edit* edit = last({property});
  return edit != nullptr ? lower_case(trimmed(edit->word.value)) : "";
}

bool Element::is_open() const {
  const Edit* enabled = last({"enabled"});
  if (enabled != nullptr && !is_true(enabled->word)) return true;
  std::map<int, double> open_phases;
  for (const auto& [place, is_opened] : opened) {
    if (is_opened && place.second == 0) return true;
    if (is_opened) ++open_phases[place.first];
  }
  if (open_phases.empty()) return false;
  const std::string bus = word("bus1");
  const auto nodes = static_cast<double>(std::count(bus.begin(), bus.end(), '.'));
  for (const auto& entry : open_phases) {
    if (entry.second >= number("phases", nodes > 0.0 ? nodes : 3.0)) return true;
  }
  refuse_open_phases();
}

void Element::refuse_open_phases() const {
  cannot_hold({"is open in only some of its phases", "일부 상만 개방되어 있다"},
              {"Open or close all of them.", "모든 상을 개방하거나 투입한다."});
}

void Element::cannot_hold(Phrase what, Phrase remedy) const {
  refuse(position,
         {"cannot-convert", "a feeder study cannot hold {0}: it {1}", "{2}",
          "{0}을(를) 배전선로 계산에 반영할 수 없다: {1}", "{2}"},
         full_name, what, remedy);
}

std::shared_ptr<Element> Elements::find(std::string_view full_name) const {
  const auto found = by_name_.find(lower_case(full_name));
  return found == by_name_.end() ? nullptr : found->second;
}

std::shared_ptr<Element> Elements::named_by(const Edit& edit, const std::string& type) const {
  const std::string full_name = (type.empty() ? "" : type + ".") + edit.word.value;
  std::shared_ptr<Element> found = find(full_name);
  if (!found) refuse(edit.word.position, undefined_element, full_name);
  return found;
}

void Elements::select(const std::string& type, const std::string& own_name, const Position& at,
                      bool create) {
  Element element{.type = lower_case(type),
                  .name = own_name,
                  .full_name = type + "." + own_name,
                  .position = at};
  if (element.type == "circuit") {
    if (create && !name.empty()) {
      log.error(at, {"second-circuit", "this is a second circuit",
                     "Put Clear before it; the last circuit is the one studied.",
                     "두 번째 Circuit이다", "그 앞에 Clear를 적는다. 마지막 Circuit을 계산한다."});
    }
    if (create) name = own_name;
    element = {.type = "vsource", .name = "source", .full_name = "Vsource.source", .position = at};
  }
  current_ = find(element.full_name);
  if (current_) return;
  const std::vector<std::string>& classes = class_words();
  if (!class_named(type) && std::count(classes.begin(), classes.end(), element.type) == 0) {
    log.error(at,
              {"unknown-class", R"("{0}" is no class of OpenDSS)", "{1}",
               "“{0}”은(는) OpenDSS의 클래스가 아니다", "{1}"},
              type, name_advice(element.type, classes));
  } else if (!create) {
    log.error(at, undefined_element, element.full_name);
  } else {
    current_ = all.emplace_back(std::make_shared<Element>(std::move(element)));
    by_name_[lower_case(current_->full_name)] = current_;
  }
}

void Elements::add(Element& element, Parameter word) {
  constexpr std::size_t most_edits = 10'000;
  if (!is_one_of(word.name, {"like", "linecode", "xfmrcode"})) {
    element.edits.push_back({.word = std::move(word)});
    return;
  }
  const std::string wanted = (word.name == "like" ? element.type : word.name) + "." + word.value;
  const std::shared_ptr<const Element> other = find(wanted);
  if (!other) {
    log.error(word.position, undefined_element, wanted);
  } else if (word.name == "linecode") {
    element.edits.push_back({std::move(word), other, other->edits.size()});
  } else if (element.edits.size() + other->edits.size() > most_edits) {
    element.cannot_hold({"copies others over and over", "다른 객체를 거듭 복사한다"},
                        {"Give it its own values.", "값을 직접 적는다."});
  } else if (other.get() != &element) {
    // A copy starts afresh, and is enabled whatever its original is.
    element.edits.push_back({.word = {.name = "copy starts", .position = word.position}});
    std::copy_if(other->edits.begin(), other->edits.end(), std::back_inserter(element.edits),
                 [](const Edit& edit) { return !edit.is({"enabled"}); });
    element.edits.push_back({.word = std::move(word)});
  }
}

void Elements::edit(std::span<const Parameter> parameters, const Variables& variables) {
  if (!current_) return;
  const std::vector<std::string>* properties = properties_of(current_->type);
  std::size_t index = 0;
  for (Parameter word : parameters) {
    if (word.value.empty()) break;
    if (properties == nullptr) {
      if (word.name.starts_with("enable")) add(*current_, {"enabled", word.value});
      continue;
    }
    if (word.name.empty()) {
      word.decimals.clear();  // Among values by position, a comma only parts them.
    } else {
      index = find_abbreviated(word.name, *properties).value_or(properties->size());
    }
    if (index >= properties->size()) {
      log.error(word.position, unknown_property, word.name.empty() ? word.value : word.name,
                current_->type, joined(*properties, " "));
      continue;
    }
    word.name = (*properties)[index++];
    word.value = evaluated(word, variables);
    add(*current_, std::move(word));
  }
}

void Elements::edit_batch(const Parameter& target, std::span<const Parameter> parameters,
                          const Variables& variables) {
  const std::size_t dot = target.value.find('.');
  const std::string type = lower_case(target.value.substr(0, dot));
  for (const std::shared_ptr<Element>& element : all) {
    if (element->type != type) continue;
    const std::optional<bool> found = is_found_in(target.value.substr(dot + 1), element->name);
    if (!found) log.error(target.position, unknown_pattern);
    current_ = found == true ? element : nullptr;
    edit(parameters, variables);
  }
  current_ = nullptr;
}

std::vector<std::shared_ptr<Element>> Elements::named(const Parameter& full_name) {
  std::vector<std::shared_ptr<Element>> found;
  if (full_name.value.ends_with(".*")) {
    std::copy_if(all.begin(), all.end(), std::back_inserter(found), [&](const auto& element) {
      return element->type + ".*" == lower_case(full_name.value);
    });
  } else if (std::shared_ptr<Element> element = find(full_name.value)) {
    found.push_back(std::move(element));
  } else {
    log.error(full_name.position, undefined_element, full_name.value);
  }
  return found;
}

/// Open and Close take the terminal and the conductor by position, whatever their names.
void Elements::switch_element(const std::string& command, std::span<const Parameter> rest) {
  const auto place = [&](std::size_t k, int otherwise) {
    if (rest.size() <= k || rest[k].value.empty()) return otherwise;
    return static_cast<int>(std::clamp(item_number(rest[k], rest[k]), 0.0, 1e3));
  };
  for (const std::shared_ptr<Element>& element : named(rest.front())) {
    if (command.ends_with("able")) {
      add(*element, {"enabled", command == "enable" ? "yes" : "no"});
      continue;
    }
    const std::pair where(place(1, 1), place(2, 0));
    if (where.second == 0)
      std::erase_if(element->opened,
                    [&](const auto& each) { return each.first.first == where.first; });
    element->opened[where] = command == "open";
  }
}

void Elements::follow(const std::string& command, const Parameter& word,
                      std::span<const Parameter> rest) {
  if (is_one_of(command, {"open", "close", "enable", "disable"}) && !rest.empty()) {
    switch_element(command, rest);
  } else if (is_one_of(command, {"reconductor", "rephase", "makeposseq", "reduce", "remove"})) {
    log.error(word.position,
              {"cannot-convert", "{0} rebuilds the circuit, which lineconst does not follow",
               "Run the script in OpenDSS, and give the files that Save Circuit then writes.",
               "{0}: 계통을 재구성하는 명령은 따르지 않는다",
               "OpenDSS에서 스크립트를 실행한 뒤 Save Circuit으로 저장한 파일을 지정한다."},
              word.value);
  } else if (command.empty() && !rest.empty() && rest.front().value.find('.') != npos &&
             properties_of(lower_case(split(rest.front().value, '.').front())) != nullptr) {
    log.error(word.position, unknown_command, word.value);
  } else if (!word.value.empty() &&
             is_one_of(command, {"", "allocateloads", "estimate", "distribute"})) {
    not_followed.push_back(word);
  }
}

void Elements::set(const std::string& option, const Parameter& value) {
  options[option] = {.word = value};
  if (!is_one_of(option, {"allocationfactors", "cfactors"})) return;
  Parameter factor = value;
  factor.name = option.substr(0, option.size() - 1);
  for (const std::shared_ptr<Element>& element : all) {
    if (element->type == "load") add(*element, factor);
  }
}

}  // namespace lineconst::opendss
