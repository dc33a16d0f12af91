// The words of the calculation basis. Those of the formulas are in formulas.cpp.
#pragma once

#include "line/input/glossary.hpp"

namespace lineconst::phrase {

// Sections.
inline constexpr Phrase title{"Line constants: calculation basis", "선로정수 계산 근거서"};
inline constexpr Phrase results{"Results", "계산 결과"};
inline constexpr Phrase conditions{"Conditions", "계산 조건"};
inline constexpr Phrase warnings{"Warnings", "주의 사항"};
inline constexpr Phrase cross_section{"Cross-section", "선로 단면"};
inline constexpr Phrase inputs{"Inputs and their sources", "입력 자료 및 출처"};
inline constexpr Phrase formulas{"Formulas", "적용 계산식"};
inline constexpr Phrase series_steps{"Series impedance, step by step", "직렬 임피던스 계산 과정"};
inline constexpr Phrase shunt_steps{"Shunt admittance, step by step", "병렬 어드미턴스 계산 과정"};
inline constexpr Phrase trends{"Effect of frequency and earth resistivity",
                               "주파수 및 대지고유저항의 영향"};
inline constexpr Phrase rerun{"Input for a rerun", "재계산용 입력 파일"};
inline constexpr Phrase part{"Line {0} of {1}: {2} ({3} Hz)", "선로 {0}/{1}: {2} ({3} Hz)"};
inline constexpr Phrase same_line{
    "Only the frequency differs from line {0}, which has the drawing, inputs, formulas and plots.",
    "{0}번 선로와 주파수만 다르다. 단면, 입력 자료, 계산식과 그래프는 그쪽에 실었다."};
inline constexpr Phrase several_lines{"{0}: {1} lines", "{0}: 선로 {1}개"};

// Results.
inline constexpr Phrase positive{"Positive sequence", "정상분"};
inline constexpr Phrase zero{"Zero sequence", "영상분"};
inline constexpr Phrase self{"Self (mean)", "자기분(평균)"};
inline constexpr Phrase mutual{"Mutual", "상호분"};
inline constexpr Phrase zero_mutual{"Zero-sequence mutual", "영상 상호분"};
inline constexpr Phrase of_circuit{"{0}, circuit {1}", "{0}, 제{1}회선"};
inline constexpr Phrase of_circuits{"{0}, circuits {1} and {2}", "{0}, 제{1}·{2}회선 간"};
inline constexpr Phrase total{"Total for {0} km", "긍장 {0} km 전체"};
inline constexpr Phrase negative_note{"Negative-sequence values equal the positive-sequence ones.",
                                      "역상분은 정상분과 같다."};
inline constexpr Phrase no_warnings{"The calculation gave no warning.", "해당 사항 없음."};
inline constexpr Phrase neutral{"Neutral", "중성선"};
inline constexpr Phrase ground_wire{"Ground wire", "가공지선"};
inline constexpr Phrase base{"Base of the % values", "기준용량, 기준전압"};
inline constexpr Phrase geometry_source{"Source of the geometry", "배치 자료의 출처"};

// Tables of cases.
inline constexpr Phrase number{"No.", "번호"};
inline constexpr Phrase rows{"Rows", "해당 행"};
inline constexpr Phrase all_rows{"all", "전체"};
inline constexpr Phrase soil{"Soil", "대지 구조"};
inline constexpr Phrase varies{"differs by row", "행마다 다름"};
inline constexpr Phrase worked_row{"Row {0}, worked in full", "{0}번 행의 상세 계산"};
inline constexpr Phrase table_formulas{"These are the formulas of all rows together.",
                                       "표의 모든 행에 쓰인 계산식을 함께 실었다."};
inline constexpr Phrase row_input{"Row {0}", "{0}번 행"};

// Inputs.
inline constexpr Phrase general{"General", "일반 조건"};
inline constexpr Phrase item{"Item", "항목"};
inline constexpr Phrase value{"Value", "값"};
inline constexpr Phrase data{"Data", "제원"};
inline constexpr Phrase given_at{"Given at", "입력 위치"};
inline constexpr Phrase not_stated{"not stated", "명시되지 않음"};
inline constexpr Phrase types{"Conductors and cables", "전선 및 케이블 제원"};
inline constexpr Phrase as_computed{"Conductors as computed", "계산에 적용한 도체 제원"};
inline constexpr Phrase as_computed_note{
    "$y$ is the mean height, negative below ground. $a$ and $b$ are the metal's inner and outer "
    "radii, and $R$ is its resistance at the stated temperature, before any skin effect is "
    "computed. For a ring of wires they are those of one wire.",
    "$y$는 평균 지상고(지중은 음수), $a$와 $b$는 도체의 내반경과 외반경, $R$는 적용 온도에서 "
    "표피효과를 계산하기 전의 저항이다. 원형 배열 소선은 소선 한 가닥의 값이다."};
inline constexpr Phrase label{"Row", "기호"};
inline constexpr Phrase model{"Model of R / L", "R / L 모델"};
inline constexpr Phrase connection{"Connection", "접속"};
inline constexpr Phrase kept{"kept", "단자 유지"};
inline constexpr Phrase grounded{"grounded", "접지"};
inline constexpr Phrase open{"grounded at one point", "편단 접지"};

// Matrices.
inline constexpr Phrase internal_z{"Internal impedance", "내부 임피던스"};
inline constexpr Phrase earth_z{"Air and earth-return impedance", "외부 및 대지귀로 임피던스"};
inline constexpr Phrase primitive_z{"Primitive impedance", "원시 임피던스"};
inline constexpr Phrase phase_z{"Phase impedance after reduction", "축약 후 상 임피던스"};
inline constexpr Phrase sequence_z{"Sequence impedance", "대칭분 임피던스"};
inline constexpr Phrase percent_z{"Percent impedance", "퍼센트 임피던스"};
inline constexpr Phrase potential{"Potential coefficients", "전위계수"};
inline constexpr Phrase primitive_y{"Primitive nodal admittance", "원시 절점 어드미턴스"};
inline constexpr Phrase phase_y{"Phase nodal admittance after reduction",
                                "축약 후 상 절점 어드미턴스"};
inline constexpr Phrase sequence_y{"Sequence admittance", "대칭분 어드미턴스"};
inline constexpr Phrase unbalance{
    "Rows 0, 1 and 2 are the zero, positive and negative sequences. Unbalance under a balanced "
    "voltage drop: $I_{0}/I_{1}$ and $I_{2}/I_{1}$ are",
    "0, 1, 2는 각각 영상분, 정상분, 역상분이다. 평형 전압강하에서의 불평형률 $I_{0}/I_{1}$, "
    "$I_{2}/I_{1}$:"};

// Plots.
inline constexpr Phrase resistance{"Resistance", "저항"};
inline constexpr Phrase reactance{"Reactance", "리액턴스"};
inline constexpr Phrase inductance{"Inductance", "인덕턴스"};
inline constexpr Phrase against_frequency{"Resistance and inductance against frequency",
                                          "주파수에 따른 저항과 인덕턴스"};
inline constexpr Phrase against_resistivity{"Resistance and reactance against earth resistivity",
                                            "대지고유저항에 따른 저항과 리액턴스"};
inline constexpr Phrase cursor_note{"The dotted upright line is this calculation's own value.",
                                    "세로 점선은 이 계산에 적용한 값이다."};
inline constexpr Phrase band_note{"Shaded: a model is outside its range.",
                                  "음영 구간은 계산 모델의 적용 범위를 벗어난다."};
inline constexpr Phrase plot_conditions{
    "Earth: {0} Ω·m, {1}. Neutral: {2}. Ground wire: {3}. "
    "Temperature: {4}.",
    "대지: {0} Ω·m, {1}. 중성선: {2}. 가공지선: {3}. 온도: {4}."};

// Drawings.
inline constexpr Phrase overall{"Overall, in m", "전체도 (단위: m)"};
inline constexpr Phrase overhead{"Above ground, in m", "가공 배치 (단위: m)"};
inline constexpr Phrase buried{"Below ground, in m", "지중 배치 (단위: m)"};
inline constexpr Phrase ground_level{"Ground", "지표면"};
inline constexpr Phrase mean_height{"mean height", "평균 지상고"};
inline constexpr Phrase positions{"Positions, to scale", "도체 배치도"};
inline constexpr Phrase dots_note{
    "A solid dot marks a wire or cable too small to show at this scale.",
    "이 축척에서 보이지 않는 전선과 케이블은 점으로 표시하였다."};
inline constexpr Phrase wire_sections{"Wires, to one scale", "전선 단면도 (동일 축척)"};
inline constexpr Phrase bundle{"Bundle (own scale)", "다도체 (별도 축척)"};
inline constexpr Phrase layer_section{"{0}, to scale, as modelled", "{0} 단면도 (계산 모델 기준)"};
inline constexpr Phrase bundle_of{"{0} subconductors, {1} mm apart", "{0}도체, 소도체 간격 {1} mm"};
inline constexpr Phrase bore{"bore Ø {0} mm", "내경 Ø {0} mm"};
inline constexpr Phrase covered{"Ø {0} mm over the covering", "피복 외경 Ø {0} mm"};
inline constexpr Phrase core{"Core", "도체"};
inline constexpr Phrase semiconductor{"Semiconducting screen", "반도전층"};
inline constexpr Phrase insulation{"Insulation", "절연체"};
inline constexpr Phrase jacket{"Jacket", "방식층(외피)"};
inline constexpr Phrase sheath{"Sheath", "금속 시스"};
inline constexpr Phrase screen_wires{"Concentric wires", "동심 중성선"};
inline constexpr Phrase armour{"Armour", "외장"};
inline constexpr Phrase filling{"Filling", "충전재"};
inline constexpr Phrase pipe{"Pipe or common screen", "파이프(공통 차폐)"};

// Reruns.
inline constexpr Phrase rerun_note{
    "Save the text below as {0} in UTF-8, and run “lineconst {1} {0}”. It holds every change that "
    "flags made, and needs no other file.",
    "아래 내용을 {0} 파일(UTF-8)로 저장하고 “lineconst {1} {0}” 명령을 실행하면 같은 결과를 "
    "얻는다. 명령행에서 바꾼 값이 모두 반영되어 있으며 다른 파일은 필요 없다."};
inline constexpr Phrase original{"The file as it was read: {0}", "원본 입력 파일: {0}"};
inline constexpr Phrase save{"Save {0}", "{0} 저장"};

}  // namespace lineconst::phrase
