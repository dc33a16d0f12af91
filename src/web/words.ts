// The page's own words. Those of keys, conditions and messages come from the engine.
import type { Language } from "./protocol";

const words = {
  line: ["Line", "선로"],
  table: ["Table of cases", "케이스 표"],
  feeder: ["Feeder", "배전선로 검토"],
  study: ["Other studies", "그 밖의 검토"],
  editedLine: ["the line of the Line view", "선로 화면의 선로"],
  severalValues: ["; between several", "여러 개는 ;로 구분"],
  views: ["Views", "화면"],
  open: ["Open files…", "파일 열기…"],
  dropHere: [
    "Drop a line file, EMTP deck, OpenDSS script, list of cases, study or feeder on this page",
    "선로 파일, EMTP 덱, OpenDSS 스크립트, 케이스 목록, 검토 파일, 배전선로 파일을 이 페이지에 끌어다 놓으십시오",
  ],
  opening: ["Reading the files…", "파일을 읽는 중…"],
  unreadable: ["It cannot be read. Is it a folder?", "읽을 수 없다. 폴더인지 확인해야 한다."],
  notOpened: ["Some files could not be opened", "열지 못한 파일이 있다"],
  dropTogether: [
    "A file that another one names must be dropped too.",
    "다른 파일이 참조하는 파일도 함께 놓아야 한다.",
  ],
  files: ["Files", "파일"],
  library: ["library", "전선 자료"],
  unread: ["not read", "읽지 못함"],
  remove: ["Remove {0}", "{0} 삭제"],
  undo: ["Undo", "실행 취소"],
  redo: ["Redo", "다시 실행"],
  close: ["Close", "닫기"],
  cancel: ["Cancel", "취소"],
  notStored: [
    "This browser is not storing your work, so a reload would lose it. Download the line file to keep it.",
    "이 브라우저에 작업을 저장하지 못했다. 새로 고치면 사라지므로 선로 파일을 내려받아 두어야 한다.",
  ],
  private: [
    "Everything is computed and kept in this browser. Nothing is sent anywhere.",
    "모든 계산과 저장은 이 브라우저 안에서 이루어지며, 아무것도 전송하지 않는다.",
  ],
  forget: ["Forget my work", "작업 지우기"],
  forgetSure: [
    "Delete the line, the pin and the files from this browser? This cannot be undone.",
    "선로, 고정한 케이스와 파일을 이 브라우저에서 지웁니까? 되돌릴 수 없습니다.",
  ],
  noEngine: [
    "This browser cannot run the page: {0}. Use a current Edge or Chrome.",
    "이 브라우저에서는 실행할 수 없다: {0}. 최신 Edge 또는 Chrome을 사용해야 한다.",
  ],
  failure: ["The engine stopped: {0}", "계산이 중단되었다: {0}"],

  startFrom: ["Start from", "시작 배치"],
  builtIn: ["Built in", "내장"],
  editedNote: [
    "Edited here. The stated source is that of the original.",
    "여기에서 수정하였다. 표시된 출처는 원본의 것이다.",
  ],
  revert: ["Revert", "원래대로"],
  crossSection: ["Cross-section", "선로 단면"],
  asFields: ["Fields", "항목"],
  asText: ["Line file", "선로 파일"],
  settings: ["Settings", "일반 조건"],
  allSettings: ["All settings", "모든 항목"],
  add: ["Add to: {0}", "추가: {0}"],
  more: ["All keys of {0}", "{0}의 모든 항목"],
  conductors: ["Conductors defined here", "이 파일에 정의한 전선"],
  cables: ["Cable types defined here", "이 파일에 정의한 케이블"],
  ownType: ["defined in this line", "이 파일에 정의됨"],
  noMatch: ["Nothing matches.", "일치하는 선종이 없다."],

  withGround: ["With the ground", "지표면 포함"],
  ground: ["Ground", "지표면"],
  dragHint: [
    "To scale, in m. Drag a conductor, or select it and use the arrow keys.",
    "축척도(단위: m). 도체를 끌거나, 선택한 뒤 화살표 키로 옮긴다.",
  ],
  sagHint: ["Hollow marks are mean heights.", "속이 빈 표시는 평균 지상고이다."],
  move: ["Move {0} with the arrow keys", "화살표 키로 {0} 이동"],

  results: ["Results", "계산 결과"],
  computing: ["Computing…", "계산 중…"],
  noResults: ["No results until the input is mended", "입력을 고칠 때까지 결과를 표시하지 않는다"],
  warnings: ["Warnings", "주의 사항"],
  conditions: ["Assumptions", "계산 조건"],
  pin: ["Pin this case", "이 케이스 고정"],
  repin: ["Pin this instead", "이것으로 고정"],
  unpin: ["Unpin", "고정 해제"],
  swap: ["Swap", "맞바꾸기"],
  pinned: ["Pinned", "고정"],
  change: ["Change", "변화"],
  sameInputs: ["The inputs are the same so far.", "아직 입력이 같다."],
  added: ["added", "추가됨"],
  removed: ["removed", "삭제됨"],
  allPhases: ["Conductor of all phases", "전력선(모든 상)"],
  andMore: ["and {0} more", "외 {0}건"],
  z1: ["Positive sequence", "정상분"],
  z0: ["Zero sequence", "영상분"],
  zs: ["Self (mean)", "자기분(평균)"],
  zm: ["Mutual", "상호분"],
  z0m: ["Zero-sequence mutual", "영상 상호분"],
  circuit: ["circuit {0}", "제{0}회선"],
  total: ["Total for {0} km", "긍장 {0} km 전체"],
  matrices: ["Matrices", "행렬"],
  phase: ["Phase", "상"],
  primitive: ["Primitive", "원시"],
  sequence: ["Sequence", "대칭분"],
  nodal: [
    "Y and C are nodal: their mutual terms are negative.",
    "Y와 C는 절점 행렬이어서 상호 항이 음수이다.",
  ],
  plots: ["Against frequency", "주파수 특성"],
  enlarge: ["Enlarge", "크게 보기"],
  plotsAlt: ["Resistance and inductance against frequency", "주파수에 따른 저항과 인덕턴스"],

  cases: ["Cases", "케이스"],
  appliedTo: [
    "Each row changes {0}, as it is now edited.",
    "각 행은 현재 편집 중인 선로 {0}에 적용된다.",
  ],
  ownLine: [
    "A study has its own line. Drop a CSV or xlsx list to vary the edited one.",
    "검토 파일은 자체 선로를 쓴다. 편집 중인 선로에 적용하려면 CSV 또는 xlsx 목록을 놓는다.",
  ],
  firstRows: [
    "The first {0} of {1} rows are shown. A download has them all.",
    "{1}행 가운데 처음 {0}행만 표시하였다. 내려받은 파일에는 모두 들어 있다.",
  ],
  noFeeder: [
    "Drop a feeder file here, with the sheets and line files that it names.",
    "배전선로 파일을, 그 파일이 참조하는 표와 선로 파일과 함께 여기에 놓으십시오.",
  ],
  faults: ["Fault currents", "고장전류"],
  losses: ["Losses and voltage drops", "손실과 전압강하"],
  node: ["Node", "노드"],
  from: ["From", "시점"],
  to: ["To", "종점"],
  distance: ["Distance", "거리"],
  threePhase: ["3-phase, max", "3상 단락, 최대"],
  lineLine: ["L-L, min", "선간 단락, 최소"],
  bolted: ["L-G, max, bolted", "1선 완전 지락, 최대"],
  lineGround: ["L-G, min", "1선 지락, 최소"],
  faultResistance: ["Fault resistance", "지락저항"],
  voltageFactors: ["Voltage factor, max / min", "전압계수, 최대 / 최소"],
  maximum: ["Maximum case", "최대 조건"],
  minimum: ["Minimum case", "최소 조건"],
  base: ["Base", "기준값"],
  loss: ["Loss", "손실"],
  drop: ["Drop", "전압강하"],
  totalLoss: ["Total loss {0} kW, for a load of {1} kW", "총 손실 {0} kW (부하 {1} kW)"],

  download: ["Download", "내려받기"],
  resultTable: ["Table", "결과 표"],
  report: ["Report", "계산 근거서"],
  feederReport: ["Report", "검토서"],
  drawing: ["Drawing", "단면도"],
  exports: ["For another program", "다른 프로그램용"],
  rating: ["Rating (OpenDSS, pandapower)", "허용전류 (OpenDSS, pandapower)"],
  fromNodes: ["ATP nodes, sending end", "ATP 송전단 노드"],
  toNodes: ["ATP nodes, receiving end", "ATP 수전단 노드"],
  writing: ["Writing the file…", "파일을 만드는 중…"],
  notWritten: ["The file was not written", "파일을 만들지 못했다"],
  written: ["{0} was written, with warnings", "{0} 파일을 만들었으나 주의 사항이 있다"],
} satisfies Record<string, [string, string]>;

export type Word = keyof typeof words;

/** In the language of the document, which App sets before it renders. */
export function say(word: Word, ...values: (string | number)[]): string {
  const pattern = words[word][document.documentElement.lang === "ko" ? 1 : 0];
  return pattern.replace(/\{(\d)\}/g, (_, k: string) => String(values[Number(k)]));
}

export function browserLanguage(): Language {
  return navigator.language.startsWith("ko") ? "ko" : "en";
}
