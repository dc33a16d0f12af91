#include "studies/feeder/feeder_words.hpp"

#include <algorithm>
#include <array>

#include "lineconst/internal/message.hpp"

namespace lineconst::feeder {
namespace {

/// Headings and choices, each a whole text.
const std::initializer_list<Phrase> whole_texts{
    {"Feeder", "배전선로"},
    {"Base", "기준용량"},
    {"Nominal voltage", "공칭전압"},
    {"Method", "계산 방법"},
    {"sequence", "대칭좌표법"},
    {"phase", "상 좌표법"},
    {"Closed loops", "루프 수"},
    {"Voltage factor, maximum", "전압계수(최대)"},
    {"Voltage factor, minimum", "전압계수(최소)"},
    {"Fault resistance", "고장저항"},
    {"Resistance in each phase", "각 상의 고장저항"},
    {"Maximum case", "최대 조건"},
    {"Minimum case", "최소 조건"},
    {"Neutral", "중성점"},
    {"Before the fault", "고장 전 상태"},
    {"Resistances", "고장저항의 위치"},
    {"Currents", "전류"},
    {"Transformers", "변압기"},
    {"Faulted phases", "고장 상"},
    {"Inverters", "인버터"},
    {"Devices", "보호기기"},
    {"Devices' generators", "보호기기 전류의 발전기 조건"},
    {"Node", "노드"},
    {"Phases", "상"},
    {"Distance", "거리"},
    {"3-phase", "3상 단락"},
    {"L-L", "선간 단락"},
    {"L-G", "1선 지락"},
    {"L-L-G earth", "2선 지락, 대지"},
    {"L-L-G phase", "2선 지락, 상"},
    {"Sound, L-G", "건전상, 1선 지락"},
    {"Sound, L-L-G", "건전상, 2선 지락"},
    {"Device", "보호기기"},
    {"Its phase", "통과 상전류"},
    {"Its 3I0", "통과 3I0"},
    {"Most phase", "최대 상전류"},
    {"Least phase", "최소 상전류"},
    {"Reverse phase", "역방향 상전류"},
    {"Most 3I0", "최대 3I0"},
    {"Least 3I0", "최소 3I0"},
    {"Reverse 3I0", "역방향 3I0"},
    {"at", "고장점"},
    {"generators", "발전기"},
    {"running", "운전"},
    {"idle", "정지"},
    {"disconnected", "분리"},
    {"Generator", "발전기"},
    {"Kind", "종류"},
    {"synchronous", "동기기"},
    {"inverter", "인버터"},
    {"Rating", "정격"},
    {"Limit", "전류 제한"},
    {"Winding", "결선"},
    {"Earths", "접지원"},
    {"yes", "예"},
    {"no", "아니요"},
    {"Sections", "구간"},
    {"From", "시점"},
    {"To", "종점"},
    {"Length", "긍장"},
    {"Type", "선종"},
    {"Z from", "임피던스 근거"},
    {"geometry", "배치로 계산"},
    {"table", "임피던스표"},
    {"given", "직접 입력"},
    {"Conductors", "전선"},
    {"Detail", "상세"},
    {"Bus voltage", "모선 전압"},
    {"Load", "부하"},
    {"Loads", "부하 모델"},
    {"Generation", "발전"},
    {"Total loss", "총 손실"},
    {"Loss factor", "손실계수"},
    {"Total annual loss", "연간 총 손실량"},
    {"Losses", "손실의 범위"},
    {"Currents and drops", "전류와 전압강하"},
    {"Annual loss", "연간 손실량"},
    {"Change on a trip", "탈락 시 전압 변동"},
    {"SCR", "단락비"},
    {"Loss", "손실"},
    {"Drop", "전압강하"},
    {"Voltages", "전압"},
    {"Output", "출력"},
    {"V with", "연계 시 전압"},
    {"V without", "미연계 시 전압"},
    {"Loss without", "미연계 시 손실"},
    {"Fault level with", "연계 시 단락용량"},
    {"Fault level without", "미연계 시 단락용량"},
    {"SCR with", "연계 시 단락비"},
    {"SCR without", "미연계 시 단락비"},
};

/// What titles and conventions are made of. One that holds another stands before it.
const std::initializer_list<Phrase> sentence_pieces{
    {"Impedances seen from each node", "각 노드에서 본 임피던스"},
    {"Through each node's device in a line-ground fault", "1선 지락 시 보호기기 통과전류"},
    {"Through the devices in three-phase faults", "3상 단락 시 보호기기 통과전류"},
    {"Through the devices in line-line faults", "선간 단락 시 보호기기 통과전류"},
    {"Through the devices in line-ground faults", "1선 지락 시 보호기기 통과전류"},
    {"Through the devices in double-line-ground faults", "2선 지락 시 보호기기 통과전류"},
    {"Generators with their transformers, on the feeder's base",
     "발전기와 연계 변압기(선로 기준용량으로 환산)"},
    {"Line types in the maximum case", "최대 조건의 선종별 임피던스"},
    {"Line types under load", "부하 상태의 선종별 임피던스"},
    {"Where the impedances come from", "임피던스의 근거"},
    {"Currents, losses and voltage drops", "전류, 손실 및 전압강하"},
    {"Voltage at each generator, with and without it", "발전기 연계 전후의 연계점 전압"},
    {"Short-circuit ratio at each generator, with and without it", "발전기 연계 전후의 단락비"},
    {"the voltage factor times nominal at every node; no load and no capacitance",
     "모든 노드의 전압은 공칭전압 × 전압계수이며, 부하와 정전용량은 무시한다"},
    {"the fault resistance is to earth, so it leaves 3-phase and L-L currents as they are",
     "고장저항은 고장점과 대지 사이에 있으므로 3상 및 선간 단락전류에는 영향이 없다"},
    {"initial symmetrical RMS", "초기 대칭 실효값"},
    {"sound phases in pu of nominal", "건전상 전압은 공칭전압 기준 pu"},
    {"rated ratio, no IEC 60909 K factors", "정격 변압비, IEC 60909 보정계수 K 미적용"},
    {"all values are on the feeder's side, so phase shifts do not enter",
     "모든 값은 배전선로 측 값이므로 위상 변위와 무관하다"},
    {"those of the highest current in the maximum case, and of the lowest in the minimum",
     "최대 조건에서는 전류가 가장 큰 상, 최소 조건에서는 가장 작은 상"},
    {"their limit current in every fault, positive sequence only",
     "모든 고장에서 제한전류를 정상분으로만 공급하며"},
    {", lagging by the angle of Z1 at their node", ", 위상은 연계점 Z1의 각만큼 뒤진다"},
    {"most and reverse:", "최대 및 역방향 전류:"},
    {"least: through the resistances", "최소 전류: 고장저항 적용"},
    {"the extreme of running, idle (transformer still on) and disconnected",
     "운전, 정지(변압기는 연계), 분리 상태 중의 극값"},
    {"constant power, from each phase to the neutral", "각 상과 중성선 사이의 정전력 부하"},
    {"the bus's positive-sequence voltage is held", "모선의 정상분 전압은 일정"},
    {"in phases, neutrals, earth and insulation, not in transformers",
     "전력선, 중성선, 대지 및 절연체의 손실(변압기 제외)"},
    {"at the From end; the largest of the phases, in percent of nominal",
     "전류는 시점의 값; 전압강하는 가장 큰 상의 값(공칭전압 기준 %)"},
    {"generation is taken to follow the load", "발전 출력은 부하에 비례한다고 가정"},
    {"voltage with the generator less that after it trips, before the bus is regulated again",
     "연계 시 전압에서 탈락 직후(모선 전압 재조정 전)의 전압을 뺀 값"},
    {"three-phase fault level of the minimum case, without other inverters, over the rating",
     "최소 조건의 3상 단락용량(다른 인버터 제외) ÷ 정격용량"},
    {"generators and their transformers off", "발전기와 연계 변압기 분리"},
    {"generators running", "발전기 운전"},
    {"through the fault resistance", "고장저항 적용"},
    {"resistances as given", "자료의 저항값 그대로"},
    {"Fault currents", "고장전류"},
    {"maximum case", "최대 조건"},
    {"minimum case", "최소 조건"},
    {"bolted", "고장저항 없음"},
    {"conductors at", "도체 온도"},
    {"degC", "°C"},
    {"source Z1", "전원 Z1"},
    {"Z0 includes", "Z0에 포함:"},
    {"x loss x", "× 손실 ×"},
};

std::string korean_text(std::string text) {
  for (const Phrase& whole : whole_texts) {
    if (text == whole.english) return std::string(whole.korean);
  }
  for (const Phrase& piece : sentence_pieces) {
    text = replaced(std::move(text), piece.english, piece.korean);
  }
  return text;
}

bool holds_a_choice(const std::string& key) {
  constexpr std::array<std::string_view, 4> keys{"method", "kind", "earths_feeder",
                                                 "impedance_from"};
  return key.ends_with("_generators") || std::find(keys.begin(), keys.end(), key) != keys.end();
}

Record korean_record(Record record, bool all_cells = false) {
  for (Field& each : record) {
    each.column.heading = korean_text(each.column.heading);
    auto* text = std::get_if<std::string>(&each.cell);
    if (text != nullptr && (all_cells || holds_a_choice(each.column.key))) {
      *text = korean_text(*text);
    }
  }
  return record;
}

RowMaker korean_rows(RowMaker rows) {
  return [english = std::move(rows)](std::size_t row) { return korean_record(english(row)); };
}

}  // namespace

Results in_korean(Results results) {
  results.settings = korean_record(results.settings);
  results.conventions = korean_record(results.conventions, true);
  for (Table& table : results.tables) {
    table.lead = korean_rows(table.lead);
    for (Part& part : table.parts) {
      part.title = korean_text(part.title);
      part.fields = korean_rows(part.fields);
    }
  }
  return results;
}

}  // namespace lineconst::feeder
