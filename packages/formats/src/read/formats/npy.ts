import { checkDimension, checkEntryCount } from "@overlap-minmax/problem";
import { Grid } from "../cells/grid.js";
import { type Data, startsWith } from "../decode.js";
import { refuse } from "../places.js";

export const isNpy = (data: Data): data is Uint8Array =>
  typeof data !== "string" && startsWith(data, [0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59]);

/** The shortest decimal that single precision rounds to this value: 0.9, not 0.899999976. */
function asTyped(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number(value.toPrecision(9));
}

const READERS: Record<string, (view: DataView, at: number, little: boolean) => number> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => asTyped(view.getFloat32(at, little)),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
};

/** A NumPy array of one or two dimensions, in either byte order and either order of axes. */
export function npyGrid(bytes: Uint8Array, name: string): Grid {
  if (bytes.length < 12) refuse(name, "the .npy file ends within its header");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  const header = new TextDecoder().decode(bytes.subarray(10, Math.min(start, 1 << 16)));
  const [, order, type = ""] = /'descr':\s*'([<>|=])(\w+)'/.exec(header) ?? [];
  if (!Object.hasOwn(READERS, type))
    refuse(name, "expected a .npy array of real numbers; save it with numpy.save(file, array.astype(float))");
  const shape = /'shape':\s*\(([\d\sL,]*)\)/.exec(header)?.[1].match(/\d+/g)?.map(Number) ?? [];
  if (shape.length < 1 || shape.length > 2)
    refuse(name, `expected an array of one or two dimensions, got ${shape.length}`);
  const [rows, columns] = shape.length === 1 ? [1, shape[0]] : shape;
  checkDimension(rows, name);
  checkDimension(columns > 1 ? columns - 1 : columns, name);
  checkEntryCount(rows * (columns - 1), name);
  const [read, size] = [READERS[type], Number(type.slice(1))];
  if (bytes.length - start !== rows * columns * size)
    refuse(
      name,
      `its ${rows} × ${columns} values need ${rows * columns * size} bytes, but it has ${Math.max(0, bytes.length - start)}`,
    );
  const byColumn = /'fortran_order':\s*True/.test(header);
  const place = (row: number, column: number): string => `${name}, row ${row}, column ${column + 1}`;
  const grid = new Grid({ name, format: ".npy", place, bare: true });
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++)
      grid.addNumber(read(view, start + size * (byColumn ? j * rows + i : i * columns + j), order !== ">"));
    grid.endRow(i + 1);
  }
  return grid;
}
