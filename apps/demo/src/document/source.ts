import type { Guess } from "overlap-minmax/formats";

/** The reader's options, as they are typed. An empty one is not given. */
export const NO_CHOICES = {
  b: "",
  scale: "",
  blank: "",
  sheet: "",
  from: "",
  to: "",
  value: "",
  repeats: "",
  /** `none`, for a file that is no edge list. */
  edges: "",
  header: "",
  names: "",
  ignore: "",
  decimal: "",
  comments: "",
  cost: "",
  weights: "",
  lower: "",
  upper: "",
};

export type ReadChoices = Readonly<typeof NO_CHOICES>;

export interface Files {
  readonly file: File;
  /** The demands, if they come apart. */
  readonly bFile?: File;
}

/** The file that a draft was read from, and how. */
export interface Source {
  /** Where its `Files` are stored. */
  readonly key: string;
  readonly choices: ReadChoices;
  readonly description: string;
  readonly guesses: readonly Guess[];
}

/** The control that stands for each option of the reader. */
export const CONTROLS = {
  b: "Demands",
  scale: "Scale of the file",
  blank: "Empty cells",
  sheet: "Sheet",
  edges: "Edge columns",
  repeats: "Repeated pairs",
  header: "Header",
  names: "Columns of names",
  ignore: "Leave out",
  decimal: "Decimal mark",
  comments: "Wide comments",
  cost: "Costs",
  weights: "Weights",
  lower: "Lower bounds",
  upper: "Upper bounds",
  faults: "Failures to survive",
} as const;

/** The control that can say that a file is no edge list. The three columns of one are the group `CONTROLS.edges`. */
export const EDGE_LIST = "Edge list";
