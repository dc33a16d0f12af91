#include "studies/twoport/twoport_words.hpp"

#include <map>

namespace lineconst::twoport {
namespace {

using Dictionary = std::map<std::string_view, std::string_view>;

const Dictionary& korean_words() {
  static const Dictionary words{
      // Titles.
      {"Two-port study", "4단자 정수 검토서"},
      {"Two-port", "4단자 정수"},
      {"Elements", "구성 요소"},
      {"Line", "선로"},
      {"Exact equivalent pi", "등가 π 회로"},
      {"Exact equivalent pi, referred to the sending end", "등가 π 회로(송전단 환산)"},
      {"Admittance parameters", "어드미턴스 파라미터"},
      {"Error of each model against the exact line", "분포정수 선로에 대한 모델별 오차"},
      {"The two ends: voltage between phases, three-phase power", "송·수전단: 선간전압, 3상 전력"},
      {"Drop, loss and margin", "전압강하, 손실, 여유"},
      {"Drop, loss and margin, before compensation", "전압강하, 손실, 여유(보상 전)"},
      {"The two ends, before compensation", "송·수전단(보상 전)"},
      {"Noses of the P-V curves", "P-V 곡선의 임계점"},
      {"Shunt compensation", "병렬 보상"},
      {"Cables as lumped capacitances", "집중 정전용량으로 본 케이블"},
      {"Modes", "전파 모드"},
      {"Warnings", "주의 사항"},
      // Headings.
      {"Name", "명칭"},
      {"Frequency", "주파수"},
      {"Length", "긍장"},
      {"Model", "모델"},
      {"Sections", "구간 수"},
      {"Sections needed", "필요 구간 수"},
      {"Error", "오차"},
      {"Tolerance", "허용 오차"},
      {"Turns ratio", "권수비"},
      {"No-load rise", "무부하 전압 상승률"},
      {"Series impedance", "직렬 임피던스"},
      {"Series admittance", "직렬 어드미턴스"},
      {"Sending shunt", "송전단 병렬 어드미턴스"},
      {"Receiving shunt", "수전단 병렬 어드미턴스"},
      {"Element", "요소"},
      {"Values", "입력값"},
      {"Kind", "종류"},
      {"Nominal voltage", "공칭전압"},
      {"Basis", "계산 전제"},
      {"Characteristic impedance", "특성 임피던스"},
      {"Propagation constant", "전파정수"},
      {"Surge impedance", "서지 임피던스"},
      {"Wavelength", "파장"},
      {"Electrical length", "전기적 길이"},
      {"Velocity", "전파속도"},
      {"Attenuation", "감쇠"},
      {"Surge-impedance loading", "고유부하(SIL)"},
      {"One nominal pi serves to", "공칭 π 1구간의 적용 한계"},
      {"End", "위치"},
      {"Voltage", "전압"},
      {"Current", "전류"},
      {"Angle", "위상각"},
      {"Power factor", "역률"},
      {"Leading", "진상"},
      {"Drop", "전압강하"},
      {"Drop by the hand formula", "전압강하(근사식)"},
      {"Drop rate", "전압강하율"},
      {"Regulation", "전압변동률"},
      {"Loss", "손실"},
      {"Efficiency", "송전 효율"},
      {"Voltage at no load", "무부하 수전단 전압"},
      {"Above the nose voltage", "임계전압 이상"},
      {"Margin to the nose", "임계점까지의 여유"},
      {"Sending voltage", "송전단 전압"},
      {"Voltage to hold", "유지할 전압"},
      {"Reactive power supplied", "공급 무효전력"},
      {"Susceptance", "서셉턴스"},
      {"Nose with it in place", "보상 후 임계전력"},
      {"Cable", "케이블"},
      {"Overhead line", "가공선로"},
      {"Capacitance", "정전용량"},
      {"Time constant", "시정수"},
      {"Travel time", "전파 시간"},
      {"Mode", "모드"},
      // Values.
      {"yes", "예"},
      {"no", "아니요"},
      {"sending", "송전단"},
      {"receiving", "수전단"},
      {"line", "선로"},
      {"cable", "케이블"},
      {"series", "직렬 요소"},
      {"shunt", "병렬 요소"},
      {"transformer", "변압기"},
      {"reactor", "분로 리액터"},
      {"capacitor", "전력용 콘덴서"},
      {"exact", "분포정수"},
      {"short", "단거리"},
      {"nominal-pi", "공칭 π"},
      {"nominal-t", "공칭 T"},
      {"gamma", "Γ형"},
      {"reversed-gamma", "역 Γ형"},
      {"series-2", "급수 2항"},
      {"series-3", "급수 3항"},
      {"z and y as given", "주어진 z와 y"},
      {"positive sequence", "정상분"},
      {"as if fully transposed", "완전 연가로 가정"},
      {"one phase with its earth return", "1상과 대지 귀로"},
      {"the loop of two phases, per conductor", "2상 왕복 회로의 1선당 값"},
      {"all circuits in parallel, with their coupling", "전 회선 병렬(상호 결합 포함)"},
      {"circuit {0}", "회선 {0}"},
      {"other circuits without current or voltage", "다른 회선의 전류와 전압은 0"},
      {"kept sheaths and neutrals without current or voltage",
       "소거하지 않은 시스와 중성선의 전류와 전압은 0"},
      // Plots.
      {"Distance from the sending end", "송전단으로부터의 거리"},
      {"Received power", "수전 전력"},
      {"Receiving voltage", "수전단 전압"},
      {"pf {0}", "역률 {0}"},
      {"pf {0} lagging", "역률 {0} 지상"},
      {"pf {0} leading", "역률 {0} 진상"},
      {"Noses", "임계점"},
      {"Operating point", "운전점"},
      {"Mode {0}", "모드 {0}"},
      {"Voltage and current along the line. Currents are referred to element {0}.",
       "선로를 따른 전압과 전류. 전류는 요소 {0}의 전압으로 환산하였다."},
      {"Voltage and current along the line", "선로를 따른 전압과 전류"},
      {"P-V curves for a sending voltage of {0} kV", "송전단 전압 {0} kV에서의 P-V 곡선"},
      {"Element {0}: error of one cell against its length. An upright line marks its own.",
       "요소 {0}: 긍장에 따른 1구간 모델의 오차. 세로선은 이 요소의 긍장이다."},
      {"Element {0}: velocity and attenuation of each mode", "요소 {0}: 모드별 전파속도와 감쇠"}};
  return words;
}

}  // namespace

std::string translated(std::string_view english, const Voice& say) {
  const auto found = korean_words().find(english);
  return say(Phrase::of(english, found == korean_words().end() ? english : found->second));
}

std::string warning_words(const Diagnostic& warning, const Voice& say) {
  return say(whole_text(warning));
}

}  // namespace lineconst::twoport
