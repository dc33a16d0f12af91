// What a form calls each study, option and choice, where the command line has a name or a flag.
#include <array>

#include "line/input/glossary.hpp"
#include "lineconst/internal/registry.hpp"

namespace lineconst {
namespace {

/// "STUDY OPTION" goes before "OPTION".
constexpr auto form_labels = std::to_array<Heading>({
    {"calibrate", {"Inputs that explain given impedances", "임피던스 역산"}},
    {"compare", {"Check against another program", "다른 프로그램의 결과와 대조"}},
    {"compute", {"Matrices and sequence values", "행렬과 대칭분 값"}},
    {"conductors", {"Library of conductors and cables", "전선과 케이블 자료"}},
    {"earthing", {"Effect of real earthing", "실제 접지의 영향"}},
    {"equivalent", {"Lumped equivalent", "집중정수 등가회로"}},
    {"fault", {"Fault currents", "고장전류"}},
    {"fields", {"Fields and induced voltages", "전자계와 유도전압"}},
    {"geometries", {"Built-in lines", "내장 선로"}},
    {"keys", {"Keys of a line file", "선로 파일의 항목"}},
    {"losses", {"Losses and voltages", "손실과 전압"}},
    {"rating", {"Current rating", "허용전류"}},
    {"sensitivity", {"Sensitivity and tolerances", "민감도와 오차"}},
    {"sheaths", {"Sheath and neutral currents", "시스와 중성선의 전류"}},
    {"sweep", {"Values against frequency", "주파수 특성"}},
    {"table", {"Table of cases", "케이스 표"}},
    {"twoport", {"Two-port: ABCD and regulation", "4단자 정수와 전압변동"}},
    {"waves", {"Travelling-wave models", "진행파 모델"}},

    {"FILE", {"Input", "입력"}},
    {"REFERENCE", {"The other program's results", "대조할 결과"}},
    {"WORD", {"Search for", "검색어"}},
    {"--air", {"Air temperature", "기온"}},
    {"--at", {"Node of the fault", "고장점 노드"}},
    {"--case", {"Cross-section's number", "선로 단면의 번호"}},
    {"--choice", {"Values to try", "시도할 값"}},
    {"--circuit", {"Circuit", "회선"}},
    {"--column", {"Column", "열"}},
    {"--current", {"Current", "전류"}},
    {"--data", {"Table of impedances", "임피던스 표"}},
    {"--device", {"Measuring device", "측정한 보호기기"}},
    {"--fault-resistance", {"Fault resistance", "지락저항"}},
    {"--feeder", {"Feeder", "배전선로 검토"}},
    {"--free", {"Inputs to find", "찾을 입력"}},
    {"--from", {"First frequency", "첫 주파수"}},
    {"fields --from", {"First x", "첫 x 위치"}},
    {"--from-bus", {"Bus at the sending end", "송전단 모선 번호"}},
    {"--from-nodes", {"Nodes at the sending end", "송전단 노드"}},
    {"--geometry", {"Cross-section", "선로 단면"}},
    {"--height", {"Height", "높이"}},
    {"--hold-voltage", {"Voltage to hold", "유지할 전압"}},
    {"--kind", {"Kind of fault", "고장 종류"}},
    {"--leading", {"Leading", "진상"}},
    {"--length", {"Length", "긍장"}},
    {"--library", {"Open files", "파일 열기"}},
    {"--limit", {"Limit", "한도"}},
    {"--line", {"Line of the rows", "행을 적용할 선로"}},
    {"--linear", {"Equal steps", "등간격"}},
    {"--load-factor", {"Load factor", "부하율"}},
    {"--locate", {"Measured current", "측정 전류"}},
    {"--lossless-velocity", {"Keep X and B", "X와 B 보존"}},
    {"--map", {"Points of a map", "분포도의 점 수"}},
    {"--max-current", {"Rating", "허용전류"}},
    {"--max-temperature", {"Maximum temperature", "최고 허용온도"}},
    {"--method", {"Method", "계산 방법"}},
    {"--model", {"Model", "선로 모델"}},
    {"--modes", {"Modes", "전파 모드"}},
    {"--modes-at", {"Modes at", "모드의 추가 주파수"}},
    {"--name", {"Name", "명칭"}},
    {"--no-earth-currents", {"Without the earth's currents", "대지 전류 제외"}},
    {"--no-fit", {"Without a fit", "근사 생략"}},
    {"--no-passive-currents", {"Without induced currents", "유도 전류 제외"}},
    {"--nodes", {"Nodes", "노드 이름"}},
    {"--order", {"Order", "차수"}},
    {"--parts", {"Parts of a complex value", "복소수의 표기"}},
    {"--per", {"Values per", "기준 길이"}},
    {"--phase-resistance", {"Resistance in each phase", "상별 고장저항"}},
    {"--points", {"Points", "점의 수"}},
    {"--power", {"Load", "부하"}},
    {"--power-at", {"Power is known at", "전력을 아는 쪽"}},
    {"--power-factor", {"Power factor", "역률"}},
    {"--psse-version", {"PSS/E version", "PSS/E 버전"}},
    {"--quantity", {"Quantity", "물리량"}},
    {"--r0", "R0"},
    {"--r1", "R1"},
    {"--reactive-power", {"Reactive power", "무효전력"}},
    {"--receiving-voltage", {"Receiving voltage", "수전단 전압"}},
    {"--resistance", {"Resistance of each earth", "개소별 접지저항"}},
    {"--response", {"Response", "응답"}},
    {"--restarts", {"Restarts", "재시작 횟수"}},
    {"--samples", {"Samples", "표본 수"}},
    {"--sections", {"Sections", "구간 수"}},
    {"--seed", {"Seed", "난수 시드"}},
    {"--sending-voltage", {"Sending voltage", "송전단 전압"}},
    {"--set", {"Other values", "그 밖의 값"}},
    {"--sheet", {"Sheet", "시트"}},
    {"--spacing", {"Spacing of the earths", "접지 간격"}},
    {"--start", {"Time of the step", "계단의 시각"}},
    {"--station", {"Station's earth", "변전소 접지저항"}},
    {"--step", {"Size of the step", "계단의 크기"}},
    {"--steps", {"Intermediate matrices", "중간 행렬"}},
    {"--to", {"Last frequency", "끝 주파수"}},
    {"equivalent --to", {"For another program", "다른 프로그램용"}},
    {"export --to", {"For another program", "다른 프로그램용"}},
    {"fields --to", {"Last x", "끝 x 위치"}},
    {"--to-bus", {"Bus at the receiving end", "수전단 모선 번호"}},
    {"--to-nodes", {"Nodes at the receiving end", "수전단 노드"}},
    {"--together", {"Common tolerance", "공통 오차"}},
    {"--tolerance", {"Tolerance", "허용오차"}},
    {"--up-to", {"Top of the band", "대역의 상한"}},
    {"--voltage", {"Voltage", "전압"}},
    {"--voltage-factor", {"Voltage factor", "전압계수"}},
    {"--wind", {"Wind speed", "풍속"}},
    {"--x0", "X0"},
    {"--x1", "X1"},
    {"--y", {"Admittance per length", "길이당 어드미턴스"}},
    {"--z", {"Impedance per length", "길이당 임피던스"}},
});

constexpr auto choice_labels = std::to_array<Phrase>({
    {"mile", "마일"},
    {"sequence", "대칭좌표법"},
    {"phase", "상 좌표법"},
    {"three-phase", "3상 단락"},
    {"line-line", "선간 단락"},
    {"line-ground", "1선 지락"},
    {"double-line-ground", "2선 지락"},
    {"branches", "RLC 가지"},
    {"vector-fitting", "벡터 피팅"},
    {"admittance", "어드미턴스"},
    {"impedance", "임피던스"},
    {"re-im", "실수부와 허수부"},
    {"mag-deg", "크기와 각도(도)"},
    {"mag-rad", "크기와 각도(라디안)"},
    {"scan", "주파수 응답"},
    {"step", "계단 응답"},
    {"exact", "분포정수"},
    {"short", "단거리 선로"},
    {"nominal-pi", "공칭 π형"},
    {"nominal-t", "공칭 T형"},
    {"gamma", "Γ형"},
    {"reversed-gamma", "역 Γ형"},
    {"series-2", "급수 2항"},
    {"series-3", "급수 3항"},
    {"receiving", "수전단"},
    {"sending", "송전단"},
});

Phrase form_label(std::string_view name, Phrase otherwise) {
  for (const auto& [key, label] : form_labels) {
    if (key == name) return label;
  }
  return otherwise;
}

}  // namespace

Phrase label_of(const StudyKind& study) { return form_label(study.name, study.summary); }

Phrase label_of(const StudyKind& study, const Option& option) {
  const Phrase own = key_label(option.path);
  const Phrase fallback = option.path.empty() || own.english == option.path ? option.help : own;
  return form_label(study.name + ' ' + option.name, form_label(option.name, fallback));
}

Phrase label_of_choice(std::string_view choice) {
  const Phrase own = term_among(choice_labels, choice);
  return own.korean != choice ? own : term(choice);
}

}  // namespace lineconst
