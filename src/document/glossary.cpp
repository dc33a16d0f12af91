// The texts that are found by a key, a choice or a warning's code.
#include <initializer_list>

#include "document/phrases.hpp"

namespace lineconst {
namespace {

struct Heading {
  std::string_view key;
  Phrase phrase;
};

const std::initializer_list<Heading> headings{
    {"name", {"Name", "명칭"}},
    {"case", {"Case", "케이스"}},
    {"frequency", {"Frequency", "주파수"}},
    {"length", {"Length", "긍장"}},
    {"temperature", {"Temperature", "도체 온도"}},
    {"sheath_temperature", {"Sheath temperature", "시스 온도"}},
    {"transposition", {"Transposition", "연가"}},
    {"earth.resistivity", {"Earth resistivity", "대지고유저항"}},
    {"earth.model", {"Earth model", "대지귀로 모델"}},
    {"earth.layers", {"Earth layers", "대지 층 구성"}},
    {"earth.relative_permittivity", {"Earth's relative permittivity", "대지 비유전율"}},
    {"earth.relative_permeability", {"Earth's relative permeability", "대지 비투자율"}},
    {"earth.carson_terms", {"Terms of Carson's series", "Carson 급수의 항 수"}},
    {"base.power", {"Base power", "기준용량"}},
    {"base.voltage", {"Base voltage", "기준전압"}},
    {"voltage", {"Base voltage", "기준전압"}},
    {"circuits", {"Circuits", "회선별 조건"}},
    {"libraries", {"Library", "전선 자료 파일"}},
    {"phase_conductor", {"Phase conductor", "전력선"}},
    {"neutral_conductor", {"Neutral", "중성선"}},
    {"ground_conductor", {"Ground wire", "가공지선"}},
    {"wire", {"Wires", "전선 배치"}},
    {"cable", {"Cables", "개별 케이블"}},
    {"laying", {"Cable layings", "3상 케이블 포설"}},
    {"pipe", {"Pipe", "파이프"}},
    {"phase", {"Phase", "상"}},
    {"circuit", {"Circuit", "회선"}},
    {"conductor", {"Conductor", "선종"}},
    {"type", {"Type", "선종"}},
    {"x", {"x", "수평 위치 x"}},
    {"height", {"Height", "지상고"}},
    {"depth", {"Depth", "깊이"}},
    {"midspan_height", {"Midspan height", "경간 중앙 지상고"}},
    {"sag", {"Sag", "이도"}},
    {"bundle", {"Bundle", "다도체"}},
    {"count", {"Count", "가닥 수"}},
    {"spacing", {"Spacing", "간격"}},
    {"angle", {"Angle", "각도"}},
    {"method", {"Method", "계산 방법"}},
    {"offset", {"Offset", "편심 거리"}},
    {"formation", {"Formation", "배열"}},
    {"order", {"Phase order", "상 배열"}},
    {"grounded", {"Grounded", "접지"}},
    {"segmented", {"Segmented", "구간 절연"}},
    {"conductance", {"Leakage", "누설 컨덕턴스"}},
    {"bonding", {"Sheath bonding", "시스 접지 방식"}},
    {"minor_sections", {"Minor section", "소구간 길이"}},
    {"transpose_cores", {"Cores transposed", "도체 연가"}},
    {"earthing_path", {"Earthing resistance in series with", "접지저항의 직렬 경로"}},
    {"earthing_resistance", {"Earthing resistance", "접지저항"}},
    {"layers", {"Layers", "층 구성"}},
    {"kind", {"Kind", "종류"}},
    {"diameter", {"Diameter", "외경"}},
    {"inner_diameter", {"Inner diameter", "내경"}},
    {"thickness", {"Thickness", "두께"}},
    {"area", {"Area", "단면적"}},
    {"perimeter", {"Perimeter", "둘레"}},
    {"material", {"Material", "재질"}},
    {"resistivity", {"Resistivity", "고유저항"}},
    {"dc_resistance", {"DC resistance", "직류저항"}},
    {"ac_resistance", {"AC resistance", "교류저항"}},
    {"gmr", {"GMR", "기하평균반경(GMR)"}},
    {"rated_frequency", {"Rated frequency", "자료의 기준 주파수"}},
    {"reference_temperature", {"Reference temperature", "기준 온도"}},
    {"temperature_coefficient", {"Temperature coefficient", "저항 온도계수"}},
    {"relative_permeability", {"Relative permeability", "비투자율"}},
    {"relative_permittivity", {"Relative permittivity", "비유전율"}},
    {"loss_tangent", {"Loss tangent", "유전정접"}},
    {"capacitance", {"Capacitance", "정전용량"}},
    {"skin_effect", {"Skin effect", "표피효과"}},
    {"proximity", {"Proximity effect", "근접효과"}},
    {"proximity_tolerance", {"Field solver's tolerance", "전자계 해석 허용오차"}},
    {"straight", {"Straight wires", "꼬임 없는 소선"}},
    {"rotation", {"Rotation", "회전각"}},
    {"shape", {"Shape", "단면 형상"}},
    {"width", {"Width", "폭"}},
    {"radius", {"Radius", "반경"}},
    {"gap", {"Gap", "도체 간 간격"}},
    {"corner_radius", {"Corner radius", "모서리 반경"}},
    {"y", {"y", "수직 위치 y"}},
    {"skin_factor", {"Skin factor", "표피효과 계수"}},
    {"internal_inductance", {"Internal inductance", "내부 인덕턴스"}},
    {"stands_for_bundle", {"Stands for a bundle", "다도체의 등가 단도체"}},
    {"covering", {"Covering", "피복"}},
    {"corrugation", {"Corrugation", "파형"}},
    {"pitch", {"Pitch", "피치"}},
    {"wire_diameter", {"Wire diameter", "소선 지름"}},
    {"wire_resistance", {"Wire resistance", "소선 저항"}},
    {"wire_gmr", {"Wire GMR", "소선 GMR"}},
    {"lay_length", {"Lay length", "꼬임 피치"}},
    {"description", {"Description", "설명"}},
    {"source", {"Source", "출처"}},
    {"status", {"Status", "검증 상태"}},
    {"caution", {"Caution", "주의"}},
};

/// The English is what a line file or a result holds.
const std::initializer_list<Phrase> terms{
    {"none", "없음"},
    {"true", "예"},
    {"rectangle", "직사각형"},
    {"sector", "부채꼴"},
    {"polygon", "다각형"},
    {"boundary elements", "경계요소법"},
    {"false", "아니요"},
    {"full", "완전 연가"},
    {"circuit-wise", "회선별 연가"},
    {"sections", "구간별 연가"},
    {"carson", "Carson 엄밀해"},
    {"deri", "Deri 복소 깊이법"},
    {"modified-carson", "수정 Carson 근사식"},
    {"emtp", "EMTP 방식"},
    {"screens", "시스"},
    {"earth", "대지"},
    {"both-ends", "양단 접지"},
    {"single-point", "편단 접지"},
    {"cross-bonded", "크로스본드 접지"},
    {"trefoil", "정삼각 배열"},
    {"flat", "수평 배열"},
    {"vertical", "수직 배열"},
    {"exact", "소도체별 계산"},
    {"equivalent-radius", "등가 반경"},
    {"bessel", "베셀"},
    {"square-root", "제곱근 근사"},
    {"constant", "일정"},
    {"gmr", "GMR"},
    {"conductor", "도체"},
    {"insulation", "절연체"},
    {"semiconductor", "반도전층"},
    {"wires", "소선층"},
    {"tape", "테이프"},
    {"aluminium", "알루미늄"},
    {"aluminium-alloy", "알루미늄 합금"},
    {"copper", "동"},
    {"lead", "납"},
    {"steel", "강"},
    {"sourced", "출처 확인"},
    {"confirmed", "교차 확인"},
    {"derived", "계산으로 도출"},
    {"recalled", "원문 미대조"},
    {"recovered", "역산 추정"},
    {"edited", "수정됨"},
    {"illustrative", "예시 값"},
    {"its R0 does not fit KEPCO's planning table; check its neutral against the maker's sheet",
     "R0가 한전 계획용 표와 맞지 않으므로 중성선 제원을 제작사 자료와 대조해야 한다"},
    {"its conductivity (9 % IACS; real wire has 8 to 12 %) and its relative permeability (50; it "
     "varies with current) are assumed",
     "도전율(9 % IACS, 실제 8~12 %)과 비투자율(50, 전류에 따라 변함)은 가정한 값이다"},
    {"its resistance is 3 to 4 % above what its metal gives; the source may leave out the steel",
     "저항이 단면적으로 구한 값보다 3~4 % 크다. 출처에서 강심을 제외했을 수 있다"},
    {"its resistance is 4 % above what its metal area gives, though within 0.7 % of KEPCO's "
     "impedance table",
     "저항이 단면적으로 구한 값보다 4 % 크지만 한전 임피던스 표와는 0.7 % 이내로 일치한다"},
    {"the pipe's permeability is taken as constant; in steel it varies with the current, and so "
     "does Z0",
     "파이프의 투자율을 일정하다고 보았다. 강관의 투자율은 전류에 따라 변하며 Z0도 함께 변한다"},
};

/// The pieces that input/describe.cpp joins.
const std::initializer_list<Phrase> assumption_pieces{
    {"as given", "자료의 저항값 그대로"},
    {"field solution to", "전자계 해석, 허용오차"},
    {"cores transposed", "도체 연가"},
    {"at each end", "(양단 각각)"},
    {"circuit ", "회선 "},
    {"in series with the screens", "시스와 직렬"},
    {"in series with the earth", "대지 귀로와 직렬"},
    {"as one major section of three equal parts", "같은 길이의 소구간 3개로 된 1개 대구간"},
    {"both-ends", "양단 접지"},
    {"single-point", "편단 접지"},
    {"cross-bonded", "크로스본드 접지"},
    {"none", "없음"},
    {"taken as a perfect conductor", "완전 도체로 가정"},
    {"Carson's series cut at term", "Carson 급수의 항 수"},
    {" m of ", " m 두께의 "},
    {"; over ", ", 그 아래 "},
};

const std::initializer_list<Phrase> wire_pieces{{" (kept as a row)", " (단자 유지)"},
                                                {" (segmented)", " (구간 절연)"}};

/// By code. A warning's English stands where it is raised.
const std::initializer_list<Phrase> warning_texts{
    {"unlike-phases",
     "제{0}회선의 {1}상과 {2}상은 전선 또는 소도체 수가 다르다. 의도한 것이 아니면 세 상을 모두 "
     "바꾼다."},
    {"caution", "{0}: {1}."},
    {"line-caution", "{0}."},
    {"assumed-material",
     "{0}: 알루미늄으로 보고 온도를 보정하였다. material 또는 temperature_coefficient를 지정해야 "
     "한다."},
    {"assumed-reference",
     "{0}: 자료의 저항을 20 °C 값으로 보았다. 50 °C나 75 °C 기준인 자료가 많으므로 "
     "reference_temperature를 지정해야 한다."},
    {"idle-skin-factor", "{0}: 저항이 고정되어 있어 표피효과 계수는 저항에 영향을 주지 않는다."},
    {"steel-not-magnetic",
     "{0}: 강재를 비자성체로 계산하였다. relative_permeability를 지정해야 한다."},
    {"unusual-resistivity",
     "{0}: 치수와 저항으로 구한 고유저항 {1} Ω·m에 맞는 일반 금속이 없다. 단위를 확인해야 한다."},
    {"unusual-capacitance",
     "정전용량으로 구한 비유전율({0})이 절연체의 통상 범위 2~8을 벗어난다. 단위를 확인해야 한다."},
    {"unusual-value", "입력값 “{0}”: 통상 범위를 벗어난다. 값과 단위를 확인해야 한다."},
    {"no-leakage",
     "토양에 직접 닿는 나도체의 누설은 Y에 들어 있지 않다. 계통 모델에서 접지해야 한다."},
    {"idle-key", "이 설정은 이 선로의 결과에 영향을 주지 않는다."},
    {"unused-definition",
     "“{0}”: 이 선로에서 쓰이지 않는다. 전선이나 케이블에 적은 이름과 같아야 한다."},
    {"parallel-wires",
     "{0}, {1}: 한 상의 병렬 도체로 계산하였다. 서로 다른 회선이면 circuit = 2를 지정해야 한다."},
    {"perfect-earth", "{0}: 접지저항 없이 완전 접지된 것으로 계산하였다."},
    {"no-return",
     "편단 접지이므로 지락 전류가 모두 대지로 돌아온다. 병행지선이 있으면 phase = \"N\"으로 "
     "추가해야 한다."},
    {"full-transposition",
     "모든 상이 모든 회선의 모든 위치를 거친다고 보았다. 회선 안에서만 연가한다면 "
     "\"circuit-wise\"로 지정해야 한다."},
    {"rising-span", "경간 중앙이 지지점보다 높다. 두 높이가 바뀌지 않았는지 확인해야 한다."},
    {"kept-rows",
     "대칭분 값은 단자로 남긴 중성선과 시스를 개방 상태로 본 것이어서 그 귀로 전류가 빠져 있다. "
     "고장 계산에 쓰려면 이들을 접지해야 한다."},
    {"modified-carson-range",
     "{0} 초과에서는 수정 Carson 근사식의 대지귀로 저항 오차가 5 %를 넘는다. 엄밀해인 "
     "earth.model = \"carson\"을 권한다."},
    {"carson-terms",
     "Carson 급수를 중간에서 끊었으므로 대지귀로 값은 근사값이다. 엄밀해인 earth.model = "
     "\"carson\"을 권한다."},
    {"deri-buried",
     "Deri 식은 가공 전선용이어서 매설 깊이를 높이로 보고 계산하였다. 엄밀해인 earth.model = "
     "\"carson\"을 권한다."},
    {"deri-range",
     "Deri 식은 지상고에 비해 선간거리가 크면 오차가 커진다. 엄밀해인 earth.model = \"carson\"을 "
     "권한다."},
    {"earth-permittivity",
     "{0} 초과에서는 모델에 없는 대지 유전율의 영향이 나타나므로 대지귀로 값은 개략치이다."},
    {"proximity-range",
     "{0}와(과) {1}이(가) 가까워 근접효과로 손실이 3 % 넘게 늘어나지만 저항에 반영되지 않았다. "
     "proximity = true로 지정해야 한다."},
    {"tolerance-missed",
     "전자계 해석이 허용오차 {0}에 이르지 못했다. 마지막 단계의 변화는 {1} 이내이다."},
    {"segmental-proximity",
     "분할 도체의 근접효과 계수 k_p를 k_s와 같다고 본다. 실제 k_p가 더 작으면 와전류 손실이 크게 "
     "계산된다."},
    {"fixed-resistance",
     "{0}: 고정된 저항값에 근접효과 손실을 더한다. 그 값에 이미 들어 있으면 두 번 계산된다."},
    {"soil-between-shapes",
     "맞닿은 매설 도체 사이에도 토양이 있다고 보므로 C가 실제보다 크다. Z에는 영향이 없다."},
    {"radiation",
     "{0} 초과에서는 선로 높이가 파장의 1/10을 넘어, 선로정수로 나타낼 수 없는 전자파 방사가 "
     "생긴다."},
    {"ground-wire-range",
     "100 kHz 초과에서는 지지물 사이의 가공지선과 중성선을 대지 전위로 볼 수 없다. grounded = "
     "false로 남기고 계통 모델에서 접지해야 한다."},
    {"data-sheet-range",
     "{0}: 자료의 값은 약 {1}~{2}에서만 유효하다. dc_resistance와 지름을 주고 internal_inductance "
     "= \"bessel\"로 지정해야 한다."},
    // Lists of cases.
    {"passed-through", "다음 열은 계산에 쓰지 않고 그대로 옮겼다: {0}."},
    {"earlier-results",
     "circuit 열부터는 이전 계산의 결과여서 새로 계산하였다. 입력 열은 그 왼쪽에 두어야 한다."},
    {"note-row", "원본의 {0}행은 비고 또는 합계 행이어서 제외하였다."},
    {"empty-cell",
     "{0}: 셀이 비어 있어 선로 파일의 값을 그대로 썼다. 병합 셀이거나 “없음”을 뜻한다면 값을 "
     "적어야 한다."},
    {"above-header", "“{0}”: 머리글 위에 있어 적용하지 않았다. 적용하려면 열로 만들어야 한다."},
    {"several-sheets", "여러 시트({0}) 가운데 “{1}”만 읽었다. 다른 시트는 --sheet로 지정한다."},
    // Decks.
    {"one-frequency", "덱의 주파수 가운데 {0}만 적용하였다. 다른 값은 --frequency로 지정한다."},
    {"height-at-ground",
     "{0} 값이 {1}이어서 평균 지상고가 {2} {3}에 그친다. EMTP도 같게 읽는다. 이도가 없으면 두 "
     "높이를 같게 적어야 한다."},
    {"idle-reactance",
     "{0}: BPA EMTP와 같이 IXTYPE 4에서는 쓰지 않는다. 비투자율이라면 --set "
     "conductors.NAME.relative_permeability로 지정해야 한다."},
    {"gmr-above-radius",
     "{0}: 다도체 전체의 값처럼 GMR이 반경보다 크다. 단도체라면 IXTYPE과 단위를 확인해야 한다."},
    {"idle-spacing",
     "NBUND가 1 이하여서 SEPAR는 쓰이지 않는다. 다도체라면 79~80열에 소도체 수를 적어야 한다."},
    {"fixed-reactance",
     "IXTYPE 0에서는 상용 주파수가 아니어도 REACT를 그대로 쓴다. 60 Hz의 리액턴스라면 IXTYPE 1로 "
     "적어야 한다."},
    {"idle-conductance",
     "{0}: EMTP의 곡선 근사에만 쓰는 값이어서 Y에 들어 있지 않다. 넣으려면 --set "
     "wire.*.conductance로 지정해야 한다."},
    {"sections-not-crossed",
     "{0}: 펀치 출력의 구간에만 적용된다. 이 행렬은 EMTP 출력과 같이 소구간 하나의 값이다."},
    {"crossed-sheaths",
     "{0}: 크로스본드한 시스를 접지된 것으로 보고 소거하였다. EMTP는 이를 넷째 행으로 남긴다."},
    {"include-not-read",
     "이 카드가 가리키는 파일은 읽지 않았다. 그 안의 케이스는 따로 계산해야 한다."},
    {"stray-card",
     "빈 카드로 케이스가 끝난 뒤여서 이 카드는 읽지 않았다. 새 케이스라면 위의 빈 카드 하나를 "
     "지워야 한다."},
    {"run-ends", "이 빈 카드에서 실행이 끝나므로 뒤의 케이스는 읽지 않았다."},
    {"split-field",
     "{0}: EMTP와 같이 “{1}”의 값은 {2}이다. 두 값이라면 하나가 제 열을 벗어난 것이다."},
    {"implied-point",
     "{0}: 소수점이 없으면 끝 {3}자리가 소수이므로 “{1}”의 값은 {2}이다. 소수점을 적어야 한다."},
    {"buried-wire",
     "매설된 전선에 1 µm의 절연막이 있다고 보았다. Y의 해당 행은 이 막의 값이며 토양 누설은 없다."},
    // Scripts.
    {"no-nphases", "{0}: nphases가 없어 {1}상으로 보았다."},
    {"unselected-conductor",
     "{1}: {0}번 도체에 단위가 없어 m로 보았다. OpenDSS는 cond= 다음에서만 ft를 가정하므로 units를 "
     "지정해야 한다."},
    {"line-has-own-earth",
     "{0}: {1}에 이 결과와 다른 rho 또는 대지귀로 모델을 쓴다. 그 선로는 --geometry {0} 옵션으로 "
     "계산한다."},
    {"lines-not-computed",
     "LineSpacing을 쓰는 선로는 계산하지 않았다. --geometry {0} 또는 --geometry \"Line.*\" "
     "옵션으로 계산한다."},
    {"length-in-metres", "{0}: 길이에 단위가 없어 m로 보았다."},
    {"stale-capradius",
     "{0}: 정전용량에는 이전 반경({1} {2})이 쓰였다. OpenDSS는 Capradius를 한 번만 채우므로 함께 "
     "지정해야 한다."},
    {"gmr-of-bundle",
     "{0}: GMR이 반경보다 커서 다도체의 등가 도체로 보았다. 단도체라면 GMRunits와 Radunits를 "
     "확인해야 한다."},
    {"unconverted-gmr",
     "{0}: OpenDSS는 단위({1}, {2})를 환산하지 않고 GMR 또는 반경을 채운다. 둘 다 지정하거나 "
     "단위를 맞추어야 한다."},
    {"gmr-unused",
     "{0} Hz에서는 OpenDSS와 같이 GMR이 아닌 반경으로 인덕턴스를 구하였다. GMR은 40 Hz 초과 1 kHz "
     "미만에서만 쓴다."},
    {"insulation-overlaps",
     "{0}: 절연체가 도체 또는 차폐층과 겹친다. 정전용량은 OpenDSS의 값을 따랐다. DiaIns와 "
     "InsLayer를 확인해야 한다."},
    {"default-strands", "{0}: k가 없어 중성선 소선을 2가닥으로 보았다."},
    // Of equivalents.
    {"branches-missed",
     "가지 {2}개의 상대 RMS 오차 {0}이(가) 허용오차 {1}을(를) 넘는다. 선로가 있는 계통은 벡터 "
     "피팅으로 근사한다."},
    {"poles-missed",
     "극점 {2}개의 상대 RMS 오차 {0}이(가) 허용오차 {1}을(를) 넘는다. 허용오차를 키우거나 대역을 "
     "좁힌다."},
    {"fit-missed-at-order",
     "차수 {2}의 상대 RMS 오차 {0}이(가) 허용오차 {1}을(를) 넘는다. 차수를 높인다."},
    {"fit-at-noise-floor",
     "상대 RMS 오차 {0}이(가) 허용오차 {1}을(를) 넘으나, 남은 오차는 잡음으로 보인다."},
    {"fit-not-passive", "극점 {0}개의 근사가 수동적임을 보이지 못했다. 모의가 발산할 수 있다."},
    {"fewer-branches", "RLC 가지 {1}개를 지정하였으나 자료에는 {0}개만 나타난다."},
    {"fewer-poles", "극점 {1}개를 지정하였으나 자료에는 {0}개만 나타난다."},
    {"record-too-short",
     "기록이 짧다. {0} s에 {2} Hz 가지의 {1}주기만 들어 있다. {3} s 이상 기록한다."},
    {"record-unsettled",
     "기록이 정상상태에 이르지 못했다. {0} s에 가지 {1}의 과도분이 {2} % 남아 있다(시정수 {3} "
     "s). {4} s 이상 기록한다."},
    {"record-lossless",
     "{0} s 동안 가지 {1}의 손실이 보이지 않는다. 손실이 있다면 더 길게 기록한다."},
    {"record-undersampled",
     "표본이 부족하다. 간격 {0} s로는 {2} Hz의 한 주기에 표본이 {1}개뿐이다. 간격을 줄인다."},
    {"record-quick-decay",
     "표본이 부족하다. 간격은 {0} s인데 가지 {1}의 시정수는 {2} s이다. 간격을 줄인다."},
    {"record-aliased",
     "표본이 부족하다. 간격 {2} s에서 {1} Hz의 진동이 {0} Hz로 보이는 듯하다. 간격을 줄인다."},
    {"record-unseen-start",
     "표본이 부족하다. 첫 간격 {2} s 안에 끝나는 과도분이 있다. 간격을 줄인다."},
    {"source-rise-time",
     "전원이 {0} s부터 {1} s까지 상승한 것으로 보고 근사하였다. 가지는 계통만의 것이다."},
    {"current-reversed", "전류가 단자에서 나오는 방향이어서 부호를 바꾸었다."},
    {"scan-undersampled",
     "{0} Hz 공진의 폭 {1} Hz가 주파수 간격 {2} Hz보다 좁다. 그 부근에 주파수를 추가한다."},
    {"scan-not-passive",
     "자료가 수동적이지 않다. {1} Hz의 컨덕턴스가 {0} S이다. 전류의 부호를 확인한다."},
    {"scan-not-reciprocal",
     "어드미턴스 행렬이 대칭이 아니다({1} Hz에서 {0} %). 그 차이는 오차에 포함된다."},
    {"coarse-scan",
     "주파수 사이의 오차는 {0}이고 각 주파수의 오차는 {1}이다. scan.points를 늘린다."},
    {"step-fit-off",
     "{1} Hz까지 등가회로의 어드미턴스가 계통과 {0} %(RMS) 다르다. 높은 주파수는 주파수 응답으로 "
     "근사한다."},
    {"source-outside-scan", "전원 주파수 {0} Hz가 근사 대역 밖에 있다. 대역을 넓힌다."},
    {"idle-circuit",
     "{0}: 쓰지 않는 회선의 공진({1} Hz 부근부터)은 포함하지 않았다. 그 회선이 양단 개방이면 그 "
     "절반 이하에서만 유효하다."},
    {"bonding-range",
     "{0} 시스는 전 구간 대지 전위로 보았다. 시스 구간이 파장보다 충분히 짧을 때만 유효하다."},
};

std::optional<std::string_view> korean_of(std::initializer_list<Phrase> list,
                                          std::string_view english) {
  for (const Phrase& entry : list) {
    if (entry.english == english) return entry.korean;
  }
  return {};
}

std::string with_pieces(std::string text, std::initializer_list<Phrase> pieces, const Voice& say) {
  for (const Phrase& piece : pieces) text = replaced(std::move(text), piece.english, say(piece));
  return text;
}

}  // namespace

std::string with_symbols(std::string quantity) {
  for (const auto& [plain, symbol] : {std::pair{"ohm*m", "Ω·m"},
                                      {"ohm", "Ω"},
                                      {"degC", "°C"},
                                      {" deg", "°"},
                                      {"mm2", "mm²"},
                                      {"eps_r", "εr"},
                                      {"mu_r", "μr"}}) {
    quantity = replaced(std::move(quantity), plain, symbol);
  }
  return quantity;
}

std::string Voice::key(std::string_view name) const {
  for (const Heading& heading : headings) {
    if (heading.key == name) return (*this)(heading.phrase);
  }
  return std::string(name);
}

std::string Voice::term(std::string_view word) const {
  return (*this)(Phrase{word, korean_of(terms, word).value_or(word)});
}

std::string Voice::assumption(std::string text) const {
  return with_symbols(with_pieces(std::move(text), assumption_pieces, *this));
}

std::string Voice::wires(std::string text) const {
  return text == "none" ? term(text) : with_pieces(std::move(text), wire_pieces, *this);
}

std::string Voice::warning(const Diagnostic& warning) const {
  const std::optional<std::string_view> korean = korean_of(warning_texts, warning.code);
  // A reader may reuse a code with fewer arguments.
  const bool fits =
      korean && korean->find(filled("{{{0}}}", warning.arguments.size())) == std::string_view::npos;
  if (language == Language::english || !fits) {
    return std::string(trimmed(warning.message + ". " + warning.remedy));
  }
  std::vector<std::string> arguments = warning.arguments;
  if (warning.code.ends_with("caution")) arguments.back() = term(arguments.back());
  return fill_with(*korean, arguments);
}

}  // namespace lineconst
