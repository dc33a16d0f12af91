#include "read/sheet/header_names.hpp"

#include <array>

namespace lineconst {
namespace {

constexpr std::string_view series_units = "ohm/km %/km ohm %";

constexpr auto all_header_names = std::to_array<HeaderNames>({
    {"name", "", "",
     "load name, device name, generator name, code word, 이름, 명칭, 품명, 부하명, 기기명, "
     "발전기명"},
    {"case_name", "", "", "선로명"},

    // A line and its wires.
    {"line", "", "geometry, 장주", "pole type, 장주형태, 장주종류"},
    {"phase_conductor", "", "phase, phase wire, conductor, 전력선, 상도체, 상전선",
     "conductor type, conductor name, 선종, 전선, 전선종류, 전선규격, 전력선 선종, 전력선 규격"},
    {"neutral_conductor", "", "neutral, neutral wire, 중성선",
     "neutral type, 중성선 선종, 중성선 종류, 중성선 규격"},
    {"ground_conductor", "", "ground, ground wire, earth wire, shield wire, 가공지선",
     "ground wire type, 가공지선 선종, 가공지선 종류, 가공지선 규격"},
    {"phases", "", "phasing, 상, 상구분", "phase, number of phases, 상수, 상별"},
    {"arm", "mm", "", "crossarm, arm length, 완철, 완금, 완철 길이, 완철 규격"},
    {"circuits", "", "", "number of circuits, 회선수"},
    {"placement", "", "", "overhead/underground, OH/UG, 가공/지중, 지중/가공, 포설방식, 설치방식"},
    {"has ground wire", "", "", "가공지선 유무, 가공지선 여부"},
    {"has neutral", "", "", "중성선 유무, 중성선 여부"},
    {"transposed", "", "", "연가, 연가 유무, 연가 여부"},
    {"subconductors", "", "", "conductors per phase, 소도체 수, 도체 수"},
    {"formation", "", "", "배열, 포설 배열, 케이블 배열"},
    {"circuit", "", "", "회선, 회선 번호"},
    {"wire.N.height", "m", "neutral height, 중성선 높이, 중성선 지상고", ""},
    {"wire.G.height", "m", "ground wire height, 가공지선 높이, 가공지선 지상고", ""},
    {"length", "km", "긍장, 길이",
     "line length, section length, 선로 긍장, 구간 긍장, 선로 길이, 구간 길이"},

    // What a line is computed for.
    {"earth.resistivity", "ohm*m",
     "earth, resistivity, soil resistivity, ground resistivity, rho, 대지고유저항, 대지저항률, "
     "대지저항율, 대지비저항",
     "ρ, 토양 고유저항, 토양 저항률"},
    {"frequency", "Hz", "주파수", "f, freq"},
    {"temperature", "degC", "conductor temperature, 온도, 도체 온도", "temp, 전선 온도"},
    {"max_temperature", "degC", "", "maximum temperature, 최고 허용온도, 허용온도"},
    {"weather.air", "degC", "", "air temperature, ambient temperature, 기온, 주위온도"},
    {"weather.wind", "m/s", "", "wind speed, 풍속"},
    {"weather.sun", "W/m2", "", "irradiance, 일사량"},
    {"earth.temperature", "degC", "", "soil temperature, 토양 온도, 기저온도"},
    {"earth.thermal_resistivity", "K*m/W", "",
     "soil thermal resistivity, 토양 열저항률, 토양 고유열저항"},
    {"base.voltage", "kV", "voltage, nominal voltage, 전압, 기준전압, 공칭전압", ""},
    {"base.power", "MVA", "기준용량", ""},
    {"percent_base", "", "", "base, 기준용량 기준전압"},

    // Impedances and admittances.
    {"z1", series_units, "",
     "positive sequence impedance, 정상 임피던스, 정상분 임피던스, "
     "정상 %임피던스, 임피던스 정상, %임피던스 정상, Z₁"},
    {"z0", series_units, "",
     "zero sequence impedance, 영상 임피던스, 영상분 임피던스, "
     "영상 %임피던스, 임피던스 영상, %임피던스 영상, Z₀"},
    {"r1", series_units, "", "Z1 R, 정상 R, 정상분 R, 정상 저항, 정상분 저항"},
    {"x1", series_units, "", "Z1 X, 정상 X, 정상분 X, 정상 리액턴스, 정상분 리액턴스"},
    {"r0", series_units, "", "Z0 R, 영상 R, 영상분 R, 영상 저항, 영상분 저항"},
    {"x0", series_units, "", "Z0 X, 영상 X, 영상분 X, 영상 리액턴스, 영상분 리액턴스"},

    // A feeder.
    {"from", "", "from node, from bus, start, 시점, 시작점",
     "start node, 전원측, 시점 전주, 전원측 전주"},
    {"to", "", "to node, to bus, end, 종점, 끝점", "end node, 부하측, 종점 전주, 부하측 전주"},
    {"open", "", "", "normally open, 상시개방, 개방, 개방 여부"},
    {"closed", "", "", "in service, 투입, 투입 여부"},
    {"state", "", "switch state, switch status, 개폐상태, 개폐기 상태", "switch, status, 상태"},
    {"parallel", "", "병렬, 병렬 조수, 병렬 수, 병렬 회선수, cables per phase",
     "runs, 조수, 케이블 조수, 포설 조수"},
    {"max_current", "A", "", "ampacity, current rating, 허용전류, 연속 허용전류"},
    {"coupling", "", "", "병가 그룹, 병가 구간명"},
    {"earthing.spacing", "m", "", "earth spacing, 접지 간격"},
    {"earthing.resistance", "ohm", "",
     "earth resistance, footing resistance, 접지저항, 접지 저항값, 탑각저항, 탑각 접지저항"},
    {"node", "", "bus, 노드", "node name, bus name, 노드명, 모선, 접속점, 전주번호"},
    {"power", "kW", "P, load, 부하", "active power, 유효전력, 부하용량, 출력"},
    {"reactive_power", "kW", "Q, 무효전력", ""},
    {"power_factor", "%", "pf, 역률", ""},
    {"rating", "kW", "", "정격용량"},
    {"kind", "", "", "type, 종류"},
    {"subtransient_reactance", "", "", "차과도 리액턴스"},
    {"transformer.winding", "", "winding, 결선, 변압기 결선", ""},
    {"transformer.impedance", "", "변압기 임피던스", ""},
    {"transformer.rating", "", "변압기 용량", ""},

    // A conductor.
    {"size", "mm2", "", "nominal area, cross section, 공칭단면적, 단면적, 규격, 굵기"},
    {"diameter", "mm", "conductor diameter, 도체 외경, 도체 직경, 도체 지름, 알루미늄 외경",
     "outside diameter, outer diameter, overall diameter, OD, dia, 외경, 직경, 지름, 바깥지름"},
    {"inner_diameter", "mm", "core diameter, 내경, 강심 외경",
     "steel diameter, steel core diameter, 강심 직경"},
    {"gmr", "mm", "geometric mean radius, 기하평균반경", ""},
    {"dc_resistance", "ohm/km", "Rdc, 직류저항",
     "conductor dc resistance, max dc resistance, 전기저항, 도체저항, 최대 도체저항, 도체 "
     "직류저항"},
    {"ac_resistance", "ohm/km", "Rac, 교류저항", ""},
    {"reference_temperature", "degC", "기준 온도", "temperature, 온도"},
    {"rated_frequency", "Hz", "", "frequency, 주파수, 자료의 기준 주파수"},
    {"temperature_coefficient", "/K", "", "온도계수, 저항 온도계수"},
    {"material", "", "", "conductor material, 재질, 도체 재질"},
    {"relative_permeability", "", "", "비투자율"},
    {"resistivity", "", "", "고유저항"},
    {"perimeter", "", "", "둘레"},
    {"skin_factor", "", "", "표피효과 계수"},
    {"skin_effect", "", "", "표피효과"},
    {"internal_inductance", "", "", "내부 인덕턴스"},
    {"stands_for_bundle", "", "", "stands for a bundle, 다도체의 등가 단도체"},
    {"strand_diameter", "", "", "최외층 소선 지름"},
    {"mass", "", "", "질량"},
    {"steel_mass", "", "", "mass of the steel, 강심 질량"},
    {"aliases", "", "", "다른 이름, 별칭"},
    {"description", "", "", "설명"},
    {"status", "", "", "검증 상태"},
    {"source", "", "", "출처"},
    {"caution", "", "", "주의"},
    {"not_in_sheet", "", "", "시트에 없는 값"},

    // The layers round it.
    {"conductor_screen_thickness", "", "",
     "inner semiconductor thickness, conductor shield thickness, 내부 반도전층 두께, 내도 두께, "
     "내부 반도전 두께"},
    {"conductor_screen_diameter", "", "", "diameter over conductor screen, 내부 반도전층 외경"},
    {"insulation_thickness", "", "covering.thickness",
     "thickness of insulation, nominal insulation thickness, 절연 두께, 절연체 두께, 피복 두께"},
    {"insulation_diameter", "", "", "diameter over insulation, 절연 외경, 절연체 외경"},
    {"insulation_permittivity", "", "covering.relative_permittivity",
     "relative permittivity, permittivity, 비유전율"},
    {"insulation_loss_tangent", "", "covering.loss_tangent", "loss tangent, 유전정접"},
    {"capacitance", "", "", "정전용량"},
    {"insulation_screen_thickness", "", "",
     "outer semiconductor thickness, insulation shield thickness, 외부 반도전층 두께, 외도 두께, "
     "외부 반도전 두께"},
    {"insulation_screen_diameter", "", "",
     "diameter over insulation screen, diameter over screen, diameter under neutral, 외부 반도전층 "
     "외경"},
    {"screen_wires", "", "",
     "neutral wires, neutral strands, number of neutral wires, neutral wire count, neutral wires × "
     "diameter, neutral wires x diameter, neutral construction, 중성선 소선 수, 중성선 가닥 수, "
     "중성선 구성, 중성선 소선수/소선경, 중성선 소선수×소선경, 차폐 소선 수"},
    {"screen_wire_diameter", "", "",
     "neutral wire diameter, neutral strand diameter, 중성선 소선 지름, 중성선 소선경, 중성선 소선 "
     "직경, 차폐 소선경"},
    {"screen_tape_thickness", "", "",
     "tape thickness, copper tape thickness, 차폐 테이프 두께, 동테이프 두께"},
    {"screen_outer_diameter", "", "", "diameter over neutral, 중성선 외경"},
    {"screen_material", "", "", "neutral material, 중성선 재질, 차폐 재질"},
    {"screen_resistance", "", "",
     "neutral resistance, neutral dc resistance, neutral Rdc, 중성선 저항, 중성선 직류저항"},
    {"screen_resistivity", "", "", "중성선 고유저항"},
    {"screen_wire_resistance", "", "", "중성선 소선 저항"},
    {"screen_wire_gmr", "", "", "중성선 소선 GMR"},
    {"screen_temperature", "", "", "중성선 기준 온도"},
    {"jacket_thickness", "", "",
     "sheath thickness, oversheath thickness, outer sheath thickness, 시스 두께, 외피 두께, 쉬스 "
     "두께, 방식층 두께"},
    {"cable_diameter", "", "", "finished diameter, 완성 외경, 완성품 외경, 케이블 외경"},
    {"jacket_permittivity", "", "", "시스 비유전율"},

    // A record.
    {"time", "s", "t, 시간, 시각", ""},
    {"current", "A", "I, 전류", ""},
    {"voltage", "V", "V, 전압", ""},
});

}  // namespace

std::span<const HeaderNames> header_names() { return all_header_names; }

}  // namespace lineconst
