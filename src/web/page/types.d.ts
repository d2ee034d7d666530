// What the server sends. Its side is web/project_json.cpp, draft.cpp and job_runner.cpp.

type Point = [number, number];

/** What is wrong with an input or a plan. docs/faults.md lists the codes. */
interface Fault {
  code: string;
  message: string;
  text: string;
  cure?: string;
  file?: string;
  sheet?: string;
  row?: number;
  key?: string;
  /** For `key`, as TOML, if that is the cure. */
  value?: string;
}

interface Tally {
  rows: number;
  amount: number;
}

interface Audit {
  file: string;
  kind: string;
  measure: string;
  read: Tally;
  used: Tally;
  dropped: (Tally&{reason: string, first_row: number})[];
}

interface Problem {
  periods: string[];
  calendar: import('../../report/page/calendar.js').Calendar;
  /** `every` and `min_stay` are in periods. */
  sites: {id: string, name: string, village: string, every: number[], min_stay: number, at?: Point}[];
  /** In a period. */
  minutes: number;
  customers: {name: string, at?: Point}[];
  types: string[];
  named_vans: string[];
  ground: 'earth'|'plane'|null;
  outlines: Point[][];
  backdrop: object|null;
  /** The periods in a shift, and by type of unit the index of its depot. */
  depots: {shift: number, sites: Record<string, number>}|null;
  money: import('../../report/page/money.js').Money;
  /** For a horizon. */
  budget: number|null;
  /** Such as "within 15 minutes". */
  reach: string;
  horizon: string;
  facts: [string, string][];
  notes: string[];
  doubts: Fault[];
  audits: Audit[];
  profile: {by_customer: number[], by_window: number[], by_sample: number[], dates: string[]};
}

interface Project {
  name: string;
  /** Of problem.toml; empty if there is none. */
  version: string;
  files: {name: string, bytes: number}[];
  most_upload_bytes: number;
  most_map_bytes: number;
  examples: {name: string, about: string}[];
  settings: Record<string, any>|null;
  remarks: Record<string, string>|null;
  error: string;
  faults: Fault[];
  problem: Problem|null;
}

interface Located {
  id: string;
  name: string;
  source: 'table'|'user'|'added'|'code'|'found'|'likeliest'|'rough'|'open';
  at: Point|null;
  candidates: {words: string, at: Point}[];
}

interface Locations {
  places: Located[];
  offers: {name: string, kind: string, at: Point}[];
  backdrop: object|null;
}

interface Sheet {
  name: string;
  columns: string[];
  rows: string[][];
}

interface Unit {
  id: string;
  type?: string;
  /** For each period a site's id, or null while not serving. */
  stops: (string|null)[];
}

interface Draft {
  format: 1;
  units: Unit[];
  pins?: {site: string, period: number}[];
  choice?: string;
}

interface Price {
  objective: number;
  lower_bound?: number;
  cash: {per_horizon: number, per_visit?: number};
  service: {served: number, unserved: number};
}

/** A plan has a price, or rules that it breaks. One in use may have both. */
interface Verdict {
  price?: Price;
  /** How near the best it is, in a sentence. */
  proof?: string;
  model?: string;
  breaks?: Fault[];
}

interface PlanInHand extends Verdict {
  version: string;
  draft: Draft|null;
}

interface SavedPlan extends Verdict {
  name: string;
  file: string;
  today?: boolean;
  /** Of today's timetable: the stops that each plan moves, and makes less often, by its file. */
  upheavals?: Record<string, [string, string]>;
  /** Why it cannot be read. */
  broken?: string;
  units?: Unit[];
  warnings?: string[];
}

interface Publication {
  name: string;
  first_day: string;
  last_day: string;
  expected: number;
  low: number;
  high: number;
}

interface Job {
  number: number;
  kind: 'plan'|'around'|'one_more'|'frontier';
  running: boolean;
  seconds: number;
  limit: number;
  history: {seconds: number, units: number, objective: number, lower_bound: number, gap: number}[];
  steps?: [number, number];
  /** The best plan so far, and its money for a horizon. */
  units?: Unit[];
  money?: number;
  result?: any;
  error?: string;
}

/** One unit's periods from `first` to `last`. */
interface Span {
  unit: number;
  first: number;
  last: number;
}

/** A setting of problem.toml, or a part of one, as the form shows it. */
interface Field {
  key: string;
  kind: string;
  label: string;
  hint?: string;
  /** What holds if it is left empty. */
  usual?: string;
  /** Each a value and its words. */
  options?: [unknown, string][];
  parts?: Field[];
  /** Of an empty duration: m, h, d or w. */
  unit?: string;
  /** A setting that takes this one's place. */
  unless?: string;
  /** A setting without which this one is hidden. */
  needs?: string;
  /** The setting that names the table whose column this is. */
  of?: string;
}

interface FieldGroup {
  title: string;
  /** Closed until it is opened, or holds a value or an error. */
  rare?: boolean;
  /** Only an error opens it. */
  quiet?: boolean;
  /** The setting that names the table whose first rows it shows. */
  of?: string;
  fields: Field[];
}

/** In place of the server, in the page that is one file. */
interface Engine {
  fetch(route: string, parameters: Record<string, string>, body?: Blob): Promise<Response>;
  /** Why work is not being kept. Empty if it is. */
  trouble(): string;
  /** Forgets the project. */
  clear(): Promise<void>;
}

declare var waystopEngine: Engine|undefined;
