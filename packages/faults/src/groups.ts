import { columnOf, type Matrix, type Problem, rowStartOf } from "@overlap-minmax/problem";

/**
 * What fails together. A variable in no group is a group of one, and a group goes by the index of its first variable.
 * Each row has a slot for each group that is in it. Where no groups are given, the slots are the stored entries.
 */
export class Groups {
  /** How many groups may fail at once. */
  readonly faults: number;
  /** The most variables that can fail at once. */
  readonly mostLost: number;
  /** The slots of all rows together. */
  readonly slots: number;
  private readonly matrix: Matrix;
  private readonly names = new Map<number, string>();
  private readonly given?: {
    readonly groupOf: Int32Array;
    readonly slotStart: Int32Array;
    readonly slotOf: Int32Array;
    readonly groupAt: Int32Array;
  };

  constructor({ matrix, groups = [], faults = 0 }: Problem) {
    const sizes = groups.map(({ variables }) => variables.length).sort((p, q) => q - p);
    this.matrix = matrix;
    this.faults = faults;
    this.mostLost = sizes.slice(0, faults).reduce((most, size) => most + size - 1, faults);
    this.slots = matrix.entries.values.length;
    if (groups.length === 0) return;
    const groupOf = Int32Array.from({ length: matrix.columns }, (_, j) => j);
    for (const { name, variables } of groups) {
      const first = variables.reduce((least, j) => Math.min(least, j));
      this.names.set(first, name);
      for (const j of variables) groupOf[j] = first;
    }
    this.given = { groupOf, ...slotsOf(matrix, groupOf) };
    this.slots = this.given.slotStart[matrix.rows];
  }

  /** Whether the problem gives any groups, so that a slot may hold several entries. */
  get areGiven(): boolean {
    return this.given !== undefined;
  }

  groupOf(j: number): number {
    return this.given ? this.given.groupOf[j] : j;
  }

  slotsIn(i: number): number {
    const { given, matrix } = this;
    return given ? given.slotStart[i + 1] - given.slotStart[i] : rowStartOf(matrix, i + 1) - rowStartOf(matrix, i);
  }

  /** The slot, within row i, of a stored entry that is not 0. */
  slotOf(i: number, position: number): number {
    return this.given ? this.given.slotOf[position] : position - rowStartOf(this.matrix, i);
  }

  groupAt(i: number, slot: number): number {
    const { given, matrix } = this;
    if (given) return given.groupAt[given.slotStart[i] + slot];
    return matrix.pattern ? matrix.pattern.columnIndex[matrix.pattern.rowStart[i] + slot] : slot;
  }

  /** Whether a slot holds only an entry of 0, and so has nothing to lose. */
  isEmpty(i: number, slot: number): boolean {
    return !this.given && this.matrix.entries.values[rowStartOf(this.matrix, i) + slot] === 0;
  }

  /** The names of those groups that have one; undefined if the problem gives none. */
  namesOf(groups: readonly number[]): string[] | undefined {
    return this.given && groups.flatMap((group) => this.names.get(group) ?? []);
  }
}

function slotsOf(matrix: Matrix, groupOf: Int32Array): Record<"slotStart" | "slotOf" | "groupAt", Int32Array> {
  const { values } = matrix.entries;
  const slotStart = new Int32Array(matrix.rows + 1);
  const [slotOf, groupAt] = [new Int32Array(values.length), new Int32Array(values.length)];
  const latestSlot = new Int32Array(matrix.columns).fill(-1);
  for (let i = 0, slots = 0; i < matrix.rows; slotStart[++i] = slots) {
    for (let k = rowStartOf(matrix, i), end = rowStartOf(matrix, i + 1); k < end; k++) {
      if (values[k] === 0) continue;
      const group = groupOf[columnOf(matrix, k)];
      if (latestSlot[group] < slotStart[i]) {
        latestSlot[group] = slots;
        groupAt[slots++] = group;
      }
      slotOf[k] = latestSlot[group] - slotStart[i];
    }
  }
  return { slotStart, slotOf, groupAt };
}
