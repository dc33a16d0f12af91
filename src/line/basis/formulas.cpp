// The formulas that methods_of names, as they are printed. Those of the earth bring their own.
#include "line/basis/sections.hpp"

namespace lineconst {
namespace {

struct Formula {
  Method method;
  Phrase title;
  std::string_view equations;  ///< With a semicolon between them.
  Phrase meaning;
  std::string_view source{};
};

constexpr Phrase symbols{
    "Values are per metre, in SI units. $ω = 2πf$ and $k = jωμ_{0}/2π$. For a conductor, $ρ$ is "
    "its resistivity, $μ$ its permeability, $a$ and $b$ its inner and outer radii, and $R$ its "
    "resistance without skin effect. For two conductors, $x$ is their horizontal distance, $H$ the "
    "sum of their heights or depths, $d$ their distance (the outer radius in a self term) and "
    "$D = √{H^{2} + x^{2}}$. For an earth of resistivity $ρ_{e}$, $γ = √{jωμ_{0}/ρ_{e}}$ and "
    "$u = √{λ^{2} + γ^{2}}$. $I_{n}$ and $K_{n}$ are modified Bessel functions.",
    "모든 값은 SI 단위의 1 m당 값이며 $ω = 2πf$, $k = jωμ_{0}/2π$이다. 도체의 $ρ$는 고유저항, "
    "$μ$는 투자율, $a$와 $b$는 내반경과 외반경, $R$는 표피효과를 계산하기 전의 저항이다. 두 도체의 "
    "$x$는 수평 거리, $H$는 높이(또는 깊이)의 합, $d$는 중심 간 거리(자기분은 외반경)이고 "
    "$D = √{H^{2} + x^{2}}$이다. 대지고유저항이 $ρ_{e}$일 때 $γ = √{jωμ_{0}/ρ_{e}}$, "
    "$u = √{λ^{2} + γ^{2}}$이다. $I_{n}$과 $K_{n}$은 변형 베셀 함수이다."};

constexpr std::string_view schelkunoff =
    "S. A. Schelkunoff, Bell System Technical Journal 13(4), 1934";
constexpr std::string_view brown =
    "G. W. Brown, R. G. Rocamora, IEEE Trans. Power Apparatus and Systems 95(1), 1976";

constexpr auto formulas = std::to_array<Formula>({
    {Method::sag,
     {"Mean height", "평균 지상고"},
     "y = h − #{2}{3} s",
     {"For a parabolic span with height $h$ at the tower and sag $s$.",
      "지지점 높이가 $h$, 이도가 $s$인 경간을 포물선으로 본다."}},
    {Method::bundle,
     {"Bundle", "다도체 배치"},
     "r_{b} = #{s}{2 sin(π/n)}",
     {"The $n$ subconductors, $s$ apart, lie on a circle of this radius.",
      "간격이 $s$인 소도체 $n$가닥이 이 반경의 원 위에 놓인다."}},
    {Method::equivalent_tube,
     {"Conductor of any shape", "임의 단면 도체"},
     "b = l/2π;a = √{b^{2} − S/π}",
     {"It is taken as the tube of the same area $S$ and perimeter $l$.",
      "단면적 $S$와 둘레 $l$이 같은 원통 도체로 본다."}},
    {Method::lay,
     {"Lay of wires", "소선의 꼬임"},
     "R = R_{straight} √{1 + (2πr/p)^{2}}",
     {"For wires wound at radius $r$ with lay length $p$.",
      "반경 $r$, 꼬임 피치 $p$로 감긴 소선의 길이 증가를 반영한다."}},
    {Method::corrugation,
     {"Corrugated sheath", "파형 시스"},
     "ρ = ρ_{metal} l/p",
     {"It is a smooth tube of the same wall at its mean diameter. $l$ is the length of a sine wave "
      "over one pitch $p$; without a pitch, $l/p = 1$.",
      "평균 지름 위치에 있는 같은 두께의 평활 원통으로 본다. $l$은 한 피치 $p$의 정현파 길이이며, "
      "피치가 없으면 $l/p = 1$이다."}},
    {Method::temperature,
     {"Temperature", "온도 보정"},
     "R = R_{ref} #{1 + α(t − 20)}{1 + α(t_{ref} − 20)}",
     {"Temperatures are in °C, and $α$ is the metal's coefficient at 20 °C.",
      "온도는 °C이고, $α$는 20 °C에서의 저항 온도계수이다."}},
    {Method::solid_bessel,
     {"Skin effect in a solid conductor", "원주 도체의 표피효과"},
     "z_{int} = #{ρm}{2πb} #{I_{0}(m~b)}{I_{1}(m~b)};m = √{jωμ/ρ};ρ = πb^{2}R",
     {"This term leaves out stranding, and the proximity of other conductors.",
      "이 항은 연선 구조와 근접효과를 포함하지 않는다."},
     schelkunoff},
    {Method::tube_bessel,
     {"Skin effect in a tube", "원통 도체의 표피효과"},
     "z_{int} = #{ρm}{2πb} #{I_{0}(m~b) K_{1}(m~a) + K_{0}(m~b) I_{1}(m~a)}{Δ};"
     "Δ = I_{1}(m~b) K_{1}(m~a) − I_{1}(m~a) K_{1}(m~b);m = √{jωμ/ρ};ρ = π(b^{2} − a^{2})R",
     {"For a current that returns outside. ACSR is the tube that its aluminium fills. This term "
      "leaves out stranding and proximity.",
      "전류가 바깥으로 귀로할 때의 값이다. ACSR은 알루미늄 부분을 원통으로 본다. 이 항은 연선 "
      "구조와 "
      "근접효과를 포함하지 않는다."},
     schelkunoff},
    {Method::square_root,
     {"Approximate skin effect", "표피효과 근사식"},
     "z_{int} = R √{1 + jωμS/(R~l^{2})}",
     {"For area $S$ and perimeter $l$; right at DC and at high frequency, and rough between.",
      "$S$는 단면적, $l$은 둘레이다. 직류와 고주파에서 정확하고 그 사이에서는 근사값이다."},
     "A. Ametani, I. Fuse, Electrical Engineering in Japan 112(2), 1992"},
    {Method::constant_resistance,
     {"Resistance as given", "주어진 저항"},
     "Re z_{int} = R",
     {"No skin effect is added.", "표피효과를 따로 더하지 않는다."}},
    {Method::constant_inductance,
     {"Internal inductance at DC", "직류 내부 인덕턴스"},
     "Im z_{int} = ωL_{dc}",
     {"For a uniform current; $L_{dc} = μ/8π$ in a solid wire.",
      "전류가 균일할 때의 값이며, 원주 도체에서는 $L_{dc} = μ/8π$이다."}},
    {Method::gmr,
     {"Internal reactance from the GMR", "기하평균반경에 의한 내부 리액턴스"},
     "Im z_{int} = #{ωμ_{0}}{2π} ln #{b}{GMR}",
     {"It holds near the frequency of the data sheet.", "자료의 기준 주파수 부근에서 유효하다."}},
    {Method::skin_factor,
     {"Segmental core", "분할 도체"},
     "z_{int} = R(k_{s}ω) + jωL(k_{s}ω)",
     {"It has the skin effect of a plain core at $k_{s}$ times the frequency.",
      "주파수가 $k_{s}$배일 때의 일반 도체와 표피효과가 같다고 본다."},
     "IEC 60287-1-1"},
    {Method::ring,
     {"Ring of wires", "원형 배열 소선"},
     "z = #{z_{int}}{n} + k~g;g = #{1}{n} ln #{r}{n~b}",
     {"$n$ wires on a circle of radius $r$ share the current equally. $z$ serves as the ring's "
      "inner, outer and transfer impedance. Where its wires face a dielectric, $g$ also adds to "
      "the logarithm in $P$.",
      "반경 $r$인 원 위의 소선 $n$가닥에 전류가 균등하게 흐른다. $z$를 내면, 외면 및 전달 "
      "임피던스로 쓰며, 소선이 유전체와 접하면 $P$의 로그 항에도 $g$를 더한다."}},
    {Method::coat_flux,
     {"Flux in the insulation", "절연층의 자속"},
     "z_{ins} = k Σ μ_{r} ln #{r_{out}}{r_{in}}",
     {"Over the layers that a conductor wears, semiconducting ones included; it adds to $z_{int}$.",
      "반도전층을 포함하여 도체를 둘러싼 모든 층에 대해 합하고 $z_{int}$에 더한다."}},
    {Method::wall,
     {"Inner surface and wall of a sheath or pipe", "시스 및 파이프의 내면·전달 임피던스"},
     "z_{in} = #{ρm}{2πa} #{I_{0}(m~a) K_{1}(m~b) + K_{0}(m~a) I_{1}(m~b)}{Δ};"
     "z_{t} = #{ρ}{2πa~bΔ}",
     {"$z_{in}$ is for a current that returns inside, and $z_{t}$ couples the two surfaces.",
      "$z_{in}$은 전류가 안쪽으로 귀로할 때의 값이고, $z_{t}$는 내면과 외면 사이의 결합이다."},
     schelkunoff},
    {Method::bore,
     {"Loops inside a sheath or pipe", "시스 및 파이프 내부의 루프"},
     "z_{ij} = z_{in} + k ln #{a}{d}",
     {"Between loops that return on the same bore of radius $a$. Each couples to the loop outside "
      "by $−z_{t}$.",
      "반경 $a$인 같은 내면으로 귀로하는 루프 사이의 값이다. 바깥 루프와는 $−z_{t}$로 결합한다."}},
    {Method::finite_pipe,
     {"Cores off the pipe's axis", "파이프 내 편심 도체"},
     "Δz_{ij} = k Σ_{n≥1} #{c^{n} cos nθ}{n} #{nμ_{r} + s_{n}}{nμ_{r} − s_{n}};"
     "s_{n} = m~a #{K′_{n}(m~a) + q_{n}I′_{n}(m~a)}{K_{n}(m~a) + q_{n}I_{n}(m~a)};"
     "q_{n} = −#{m~b K′_{n}(m~b) + nμ_{r}K_{n}(m~b)}{m~b I′_{n}(m~b) + nμ_{r}I_{n}(m~b)}",
     {"$c = e_{i}e_{j}/a^{2}$ for offsets $e$ an angle $θ$ apart. $q_{n}$ extends the source's "
      "infinite wall to a finite one.",
      "편심 거리가 $e$, 사잇각이 $θ$일 때 $c = e_{i}e_{j}/a^{2}$이다. $q_{n}$은 문헌의 무한 두께 "
      "관벽을 유한 두께로 확장하는 항이다."},
     brown},
    {Method::infinite_pipe,
     {"Cores off the axis of a thick pipe", "두꺼운 파이프 내 편심 도체"},
     "Δz_{ij} = k Σ_{n≥1} #{c^{n} cos nθ}{n} #{nμ_{r} + s_{n}}{nμ_{r} − s_{n}};"
     "s_{n} = m~a #{K′_{n}(m~a)}{K_{n}(m~a)}",
     {"$c = e_{i}e_{j}/a^{2}$ for offsets $e$ an angle $θ$ apart. The wall is taken as infinitely "
      "thick, as in EMTP.",
      "편심 거리가 $e$, 사잇각이 $θ$일 때 $c = e_{i}e_{j}/a^{2}$이다. EMTP와 같이 관벽을 무한히 "
      "두껍다고 본다."},
     brown},
    {Method::magnetic_field,
     {"Proximity effect", "근접효과"},
     "J_{s} = Y_{s} E;E = V − jωA",
     {"Each metal is replaced by a surface current $J_{s}$, which its surface admittance $Y_{s}$ "
      "ties to the axial field $E$. $V$ is its voltage drop and $A$ the vector potential of all "
      "the currents. Round metals take harmonics, and other shapes boundary elements, until the "
      "result is within the tolerance.",
      "각 도체를 표면 전류 $J_{s}$로 바꾸고, 표면 어드미턴스 $Y_{s}$로 축 방향 전계 $E$와 "
      "연결한다. $V$는 전압 강하, $A$는 모든 전류의 벡터 퍼텐셜이다. 원형 도체는 공간 고조파로, 그 "
      "밖의 형상은 경계요소로 나누어 허용오차에 들 때까지 세분한다."},
     "U. R. Patel, B. Gustavsen, P. Triverio, IEEE Trans. Power Delivery 28(4), 2013"},
    {Method::primitive,
     {"Primitive impedance", "원시 임피던스"},
     "Z = Z_{int} + Z_{e}",
     {"One row for each conductor. $Z_{int}$ holds the metals and their insulation, and $Z_{e}$ "
      "the air and the earth.",
      "도체마다 한 행이다. $Z_{int}$는 도체와 절연층, $Z_{e}$는 대기와 대지의 몫이다."}},
    {Method::loops,
     {"From loops to conductors", "루프량에서 도체량으로의 변환"},
     "Z = T^{T} Z_{loop} T;P = T^{T} P_{loop} T",
     {"A loop's current is that of a conductor and all inside it: $T_{ij} = 1$ if $j$ is $i$ or "
      "lies inside it.",
      "루프 전류는 한 도체와 그 안쪽 모든 도체의 전류 합이다. $j$가 $i$ 자신이거나 그 안쪽이면 "
      "$T_{ij} = 1$이다."},
     "A. Ametani, IEEE Trans. Power Apparatus and Systems 99(3), 1980"},
    {Method::images,
     {"Potential coefficients above ground", "가공 도체의 전위계수"},
     "P_{ij} = #{1}{2πε_{0}} ln #{D}{d}",
     {"By images in a perfectly conducting earth, with each charge on its conductor's axis.",
      "대지를 완전 도체로 보고 영상법을 적용하며, 전하는 도체 중심에 있다고 본다."}},
    {Method::coat_potential,
     {"Potential coefficient of insulation", "절연층의 전위계수"},
     "P_{ins} = #{1}{2πε_{0}} Σ #{ln(r_{out}/r_{in})}{ε_{r}(1 − j tan δ)}",
     {"It adds to the self term. Semiconducting screens count as conductors. Unless the earth is "
      "wideband, the soil screens what is buried.",
      "자기분에 더한다. 반도전층은 도체로 보며, 광대역 대지가 아니면 지중 도체 사이는 토양이 "
      "차폐한다."}},
    {Method::bore_potential,
     {"Potential coefficients inside a sheath or pipe", "시스 및 파이프 내부의 전위계수"},
     "P_{ij} = #{1}{2πε_{0}ε_{r}} ln #{a √{1 − 2c cos θ + c^{2}}}{d}",
     {"For the filling of a bore of radius $a$; $c = e_{i}e_{j}/a^{2}$ for offsets $e$ an angle "
      "$θ$ apart.",
      "반경 $a$인 내부 공간의 몫이다. 편심 거리가 $e$, 사잇각이 $θ$일 때 "
      "$c = e_{i}e_{j}/a^{2}$이다."}},
    {Method::electric_field,
     {"Charge on the surfaces", "표면 전하 분포"},
     "V = ∫ σ G dl",
     {"The charge $σ$ on each metal, and wherever the permittivity changes, is found by boundary "
      "elements. $G$ is the potential of a line charge and of its image in the earth or the wall.",
      "도체 표면과 유전율 경계의 전하 $σ$를 경계요소법으로 구한다. $G$는 선전하와, 대지 또는 벽에 "
      "대한 그 영상전하의 전위이다."}},
    {Method::admittance,
     {"Shunt admittance", "병렬 어드미턴스"},
     "Y = G + jωP^{−1}",
     {"A nodal matrix, so its mutual terms are negative. $G$ is any stated leakage.",
      "절점 행렬이므로 상호분은 음수이다. $G$는 입력한 누설 컨덕턴스이다."}},
    {Method::cross_bonding,
     {"Cross-bonding", "크로스본드 접지"},
     "Z ← Σ w_{s} Π_{s} Z Π_{s}^{T}",
     {"Minor section $s$ has the share $w_{s}$ of the length and the order $Π_{s}$. $Y$ is "
      "averaged alike, and both before the sheaths are eliminated.",
      "$w_{s}$는 소구간 $s$의 길이 비율, $Π_{s}$는 그 배열 순서이다. $Y$도 같으며, 시스를 "
      "소거하기 전에 평균한다."}},
    {Method::earthing,
     {"Earthing resistance", "접지저항"},
     "Z_{ij} ← Z_{ij} + 2R_{E}/l",
     {"Among the conductors that are bonded at two ends, $l$ apart; and the phases too, where the "
      "resistance is in series with the earth.",
      "거리가 $l$인 양단에서 함께 접지된 도체 사이에 더한다. 대지 귀로와 직렬이면 상도체도 "
      "포함한다."}},
    {Method::open,
     {"Conductors grounded at one point", "편단 접지 도체"},
     "I = 0;V = 0",
     {"They carry no series current and hold no voltage, so their rows leave $Z$ and $Y$.",
      "직렬 전류와 대지 전압이 없으므로 $Z$와 $Y$에서 해당 행과 열을 뺀다."}},
    {Method::kron,
     {"Kron reduction of grounded conductors", "접지 도체의 Kron 축약"},
     "Z_{abc} = Z_{pp} − Z_{pg} Z_{gg}^{−1} Z_{gp};Y_{abc} = Y_{pp}",
     {"The grounded conductors $g$ have no voltage along the line; $p$ are the others.",
      "접지 도체 $g$(중성선, 가공지선, 시스)의 전압은 전 구간에서 0이다. $p$는 나머지 도체이다."}},
    {Method::parallel,
     {"Conductors in parallel", "병렬 도체의 합성"},
     "Z_{abc} ← (B^{T} Z^{−1} B)^{−1};Y_{abc} ← B^{T} Y B",
     {"They share a voltage and their currents add: $B_{ij} = 1$ if conductor $i$ belongs to "
      "phase $j$.",
      "전압은 같고 전류는 합해진다. 도체 $i$가 $j$상에 속하면 $B_{ij} = 1$이다."}},
    {Method::transposition,
     {"Transposition", "연가"},
     "Z_{abc} ← Σ w_{s} Π_{s} Z_{abc} Π_{s}^{T}",
     {"Section $s$ has the share $w_{s}$ of the length and the phase order $Π_{s}$. $Y$ is "
      "averaged alike.",
      "$w_{s}$는 구간 $s$의 길이 비율, $Π_{s}$는 그 상 배열이다. $Y$도 같은 방법으로 평균한다."}},
    {Method::sequence,
     {"Symmetrical components", "대칭좌표 변환"},
     "Z_{012} = A^{−1} Z_{abc} A;Z_{1} = Z_{s} − Z_{m};Z_{0} = Z_{s} + 2Z_{m}",
     {"$A$ has the columns $(1, 1, 1)$, $(1, α^{2}, α)$ and $(1, α, α^{2})$, with "
      "$α = e^{j2π/3}$. $Z_{s}$ and $Z_{m}$ are the mean self and mutual terms. $Y$ is alike.",
      "$A$의 열은 $(1, 1, 1)$, $(1, α^{2}, α)$, $(1, α, α^{2})$이고 $α = e^{j2π/3}$이다. "
      "$Z_{s}$와 $Z_{m}$은 자기분과 상호분의 평균이다. $Y$도 같다."},
     "C. L. Fortescue, Transactions of the AIEE 37(2), 1918"},
    {Method::mutual,
     {"Zero-sequence coupling", "회선 간 영상 상호 임피던스"},
     "Z_{0m} = #{1}{3} Σ Z_{ij}",
     {"Over the nine terms between two circuits. Its base is the product of their voltages over "
      "$S$.",
      "두 회선 사이의 아홉 항을 합한다. 기준 임피던스는 두 기준전압의 곱을 $S$로 나눈 값이다."}},
    {Method::lateral,
     {"One or two phases", "단상 및 2상 선로"},
     "Z_{s} = mean Z_{ii};Z_{m} = Z_{ij}",
     {"Such a circuit has no sequence values.", "이 회선에는 대칭분 값이 없다."}},
    {Method::percent,
     {"Percent impedance", "퍼센트 임피던스"},
     "%Z = 100 #{Z}{Z_{base}};Z_{base} = #{V^{2}}{S}",
     {"$V$ is the base voltage between lines, and $S$ the three-phase base power.",
      "$V$는 기준 선간전압, $S$는 3상 기준용량이다."}},
});

}  // namespace

void add_formulas(Page& page, const Methods& methods, const Voice& say) {
  page.section(say({"Formulas", "적용 계산식"}));
  page.add(tagged("p", prose(say(symbols))));
  int number = 0;
  const auto add = [&](const auto& entry) {
    Markup equations;
    for (const std::string& equation : split(entry.equations, ';')) {
      equations += formula(equation) + " ";
    }
    Markup meaning = prose(say(entry.meaning));
    if (!entry.source.empty()) meaning += " " + cited(filled("[{0}]", entry.source));
    page.add(classed("div", "method",
                     tagged("h3", filled("({0}) {1}", ++number, say(entry.title))) +
                         classed("div", "equation", equations) + tagged("p", meaning)));
  };
  for (const Formula& entry : formulas) {
    if (entry.method == Method::primitive) {
      for (const EarthFormulation* earth : methods.earth) add(earth->formula);
    }
    if (methods.used.contains(entry.method)) add(entry);
  }
}

}  // namespace lineconst
