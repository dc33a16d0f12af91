// The words of a script, as DSS C-API 0.14 has them, and where EPRI's OpenDSS reads one otherwise.
#include <array>
#include <utility>

#include "exchange/opendss/objects.hpp"

namespace lineconst::opendss {

const std::vector<std::string>& command_words() {
  static const std::vector<std::string> words = split(
      "new edit more m ~ select save show solve enable disable plot reset compile set dump open "
      "close redirect help quit ? next panel sample clear about calcvoltagebases setkvbase buildy "
      "get init export fileedit voltages currents powers seqvoltages seqcurrents seqpowers losses "
      "phaselosses cktlosses allocateloads formedit totals capacity classes userclasses zsc zsc10 "
      "zscrefresh ysc puvoltages varvalues varnames buscoords makebuslist makeposseq reduce "
      "interpolate alignfile top rotate vdiff summary distribute di_plot comparecases yearlycurves "
      "cd visualize closedi doscmd estimate reconductor _initsnap _solvenocontrol _samplecontrols "
      "_docontrolactions _showcontrolqueue _solvedirect _solvepflow addbusmarker uuids "
      "setloadandgenkv cvrtloadshapes nodediff rephase setbusxy updatestorage obfuscate "
      "latlongcoords batchedit pstcalc variable reprocessbuses clearbusmarkers relcalc var cleanup "
      "finishtimestep nodelist connect disconnect remove calcincmatrix calcincmatrix_o "
      "refine_buslevels calclaplacian exportoverloads exportvviolations zsc012 allpceatbus "
      "allpdeatbus totalpowers giscoords clearall comhelp newactor wait solveall "
      "aggregateprofiles tear_circuit abort clone",
      ' ');
  return words;
}

const std::vector<std::string>& option_words() {
  static const std::vector<std::string> words = split(
      "type element hour sec year frequency stepsize mode random number time class object circuit "
      "editor tolerance maxiterations h loadmodel loadmult normvminpu normvmaxpu emergvminpu "
      "emergvmaxpu %mean %stddev ldcurve %growth genkw genpf capkvar addtype allowduplicates "
      "zonelock ueweight lossweight ueregs lossregs voltagebases algorithm trapezoidal autobuslist "
      "controlmode tracecontrol genmult defaultdaily defaultyearly allocationfactors cktmodel "
      "pricesignal pricecurve terminal basefrequency harmonics maxcontroliter bus datapath "
      "keeplist reduceoption demandinterval %normal diverbose casename markercode nodewidth log "
      "recorder overloadreport voltexceptionreport cfactors showexport numallociterations "
      "defaultbasefrequency markswitches switchmarkercode daisysize marktransformers "
      "transmarkercode transmarkersize loadshapeclass earthmodel querylog markcapacitors "
      "markregulators markpvsystems markstorage capmarkercode regmarkercode pvmarkercode "
      "storemarkercode capmarkersize regmarkersize pvmarkersize storemarkersize neglectloady "
      "markfuses fusemarkercode fusemarkersize markreclosers reclosermarkercode "
      "reclosermarkersize registryupdate markrelays relaymarkercode relaymarkersize processtime "
      "totaltime steptime sampleenergymeters miniterations dssvisualizationtool keepload zmag "
      "seasonrating seasonsignal linetypes eventlogdefault longlinecorrection showreports numcpus "
      "numcores numactors activeactor cpu actorprogress parallel concatenatereports numanodes "
      "coverage num_subcircuits adiakoptics linkbranches",
      ' ');
  return words;
}

const std::vector<std::string>& class_words() {
  static const std::vector<std::string> words = split(
      "circuit vsource isource load loadshape tshape priceshape growthshape xycurve tcc_curve "
      "spectrum xfmrcode transformer autotrans regcontrol capacitor capcontrol reactor fault "
      "generator gendispatcher storage storagecontroller pvsystem invcontrol expcontrol windgen "
      "relay recloser fuse swtcontrol monitor energymeter sensor vccs vsconverter upfc upfccontrol "
      "espvlcontrol indmach012 gicline gicsource gictransformer dynamicexp",
      ' ');
  return words;
}

// Those after "like" are of later releases, and stand last so as to move no other.
const std::vector<std::string>& property_words(Class type) {
  static const std::string wire =
      "rdc rac runits gmrac gmrunits radius radunits normamps emergamps diam seasons ratings "
      "capradius like";
  static const std::string cable = "epsr inslayer diains diacable " + wire;
  static const std::array<std::vector<std::string>, 7> lists{
      split(wire, ' '),
      split("k diastrand gmrstrand rstrand " + cable + " semiconlayer", ' '),
      split("diashield tapelayer tapelap " + cable, ' '),
      split("nconds nphases x h units like detailed eqdistphph eqdistphn avgphaseheight "
            "avgneutralheight",
            ' '),
      split("nconds nphases cond wire x h units normamps emergamps reduce spacing wires cncable "
            "tscable cncables tscables seasons ratings linetype like",
            ' '),
      split("bus1 bus2 linecode length phases r1 x1 r0 x0 c1 c0 rmatrix xmatrix cmatrix switch rg "
            "xg rho geometry units spacing wires earthmodel cncables tscables b1 b0 seasons "
            "ratings linetype normamps emergamps faultrate pctperm repair basefreq enabled like "
            "epsrmedium heightoffset heightunit",
            ' '),
      split("nphases r1 x1 r0 x0 c1 c0 units rmatrix xmatrix cmatrix basefreq normamps emergamps "
            "faultrate pctperm repair kron rg xg rho neutral b1 b0 seasons ratings linetype like",
            ' ')};
  return lists.at(static_cast<std::size_t>(type));
}

std::optional<LengthUnit> unit_named(std::string_view word) {
  constexpr std::array<std::pair<std::string_view, LengthUnit>, 8> units{{
      {" mi mile miles ", {"mi", 1609.344}},
      {" kft kf ", {"kft", 304.8}},
      {" km ", {"km", 1000.0}},
      {" m me meter meters metre metres ", {"m", 1.0}},
      {" ft ", feet},
      {" in ", {"in", 0.0254}},
      {" cm ", {"cm", 0.01}},
      {" mm ", {"mm", 0.001}},
  }};
  for (const auto& [spellings, unit] : units) {
    if (word.find(' ') == npos && spellings.find(" " + lower_case(word) + " ") != npos) return unit;
  }
  return {};
}

// EPRI's engine goes by the first two letters (GetUnitsCode in LineUnits.pas). DSS C-API takes the
// one name, no shorter than the word, that starts as it does (StringToOrdinal in DSSClass.pas).
std::optional<LengthUnit> typed_unit(const Parameter& parameter, Object& owner) {
  const std::string word = lower_case(parameter.value);
  if (const std::optional<LengthUnit> unit = unit_named(word); unit || word == "none") return unit;
  const bool is_inch = is_one_of(word, {"inch", "inches"});
  if (is_inch || is_one_of(word, {"f", "i", "c"})) {
    constexpr std::array<std::string_view, 3> names{"ft", "in", "cm"};
    const std::optional<LengthUnit> unit =
        unit_named(names.at(std::string_view("fic").find(word.front())));
    owner.doubt(parameter.position,
                {"dss-engines-differ",
                 R"("{0}" is read as "{1}", as {2} reads it; {3} takes it for metres)",
                 R"(Write "{1}", which means the same to both.)",
                 "“{0}”: {2}와 같이 “{1}” 단위로 읽었다. {3}는 m로 본다",
                 "양쪽에서 뜻이 같은 표기를 쓴다: {1}"},
                parameter.value, unit.value_or(feet).name, is_inch ? "EPRI OpenDSS" : "DSS C-API",
                is_inch ? "DSS C-API" : "EPRI OpenDSS");
    return unit;
  }
  const bool epri_has_metres = unit_named(word.substr(0, 2)).value_or(LengthUnit{}).name == "m";
  const bool capi_has_metres =
      word.size() > 3 || word.find_first_of(word.size() == 3 ? "k" : "kfic") != 0;
  if (epri_has_metres && capi_has_metres) {
    owner.doubt(parameter.position,
                {"unknown-dss-unit", R"("{0}" is no unit to OpenDSS, so it means metres)",
                 "Write mi, kft, km, m, ft, in, cm or mm.",
                 "“{0}”은(는) OpenDSS의 단위가 아니어서 m로 보았다",
                 "mi, kft, km, m, ft, in, cm, mm 가운데 하나를 적는다."},
                parameter.value);
  } else {
    owner.fault(
        parameter.position,
        {"unknown-dss-unit",
         R"("{0}" is no unit, and EPRI's OpenDSS and DSS C-API each guess one from its first letters)",
         "Write mi, kft, km, m, ft, in, cm or mm.",
         "“{0}”: 단위가 아니며, EPRI OpenDSS와 DSS C-API는 앞 글자만 보고 제각기 짐작한다",
         "mi, kft, km, m, ft, in, cm, mm 가운데 하나를 적는다."},
        parameter.value);
  }
  return {};
}

Value earth_return_of(const Parameter& parameter, Given given, Object& owner) {
  // The letters are in the order of EarthReturn.
  const std::size_t model = std::string_view("cfd").find(lower_case(parameter.value + " ").front());
  if (model == npos) {
    owner.doubt(parameter.position,
                {"unknown-dss-earth", R"("{0}" is no earth model to OpenDSS, so it means Carson)",
                 "Write Carson, FullCarson or Deri.",
                 "“{0}”은(는) OpenDSS의 대지귀로 모델이 아니어서 Carson으로 보았다",
                 "Carson, FullCarson 또는 Deri를 적는다."},
                parameter.value);
  }
  return {.number = model == npos ? 0.0 : static_cast<double>(model),
          .position = parameter.position,
          .given = std::move(given)};
}

bool is_true(const Parameter& parameter) {
  return lower_case(parameter.value).find_first_of("yt") == 0;
}

}  // namespace lineconst::opendss
