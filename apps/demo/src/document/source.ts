import type { Guess } from "overlap-minmax/formats";

/** The reader's options, as they are typed. An empty one is not given. */
export const NO_CHOICES = {
  b: "",
  scale: "",
  blank: "",
  sheet: "",
  encoding: "",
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
export type ChoiceKey = keyof ReadChoices;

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
  /** Those that an earlier release stored have no more than a message and an option. */
  readonly guesses: readonly (Pick<Guess, "message"> & Partial<Guess>)[];
}

/** The control that stands for each option of the reader. */
export const CONTROLS = {
  b: "Demands",
  scale: "Scale of the file",
  blank: "Empty cells",
  sheet: "Sheet",
  encoding: "Encoding",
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
  groups: "Groups",
} as const;

/** The control that can say that a file is no edge list. The three columns of one are the group `CONTROLS.edges`. */
export const EDGE_LIST = "Edge list";
