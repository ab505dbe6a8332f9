import { checkDimension, checkEntryCount } from "@overlap-minmax/problem";
import { refuse } from "../advice.js";
import { Grid } from "../cells/grid.js";
import { type Data, startsWith } from "../decode.js";

export const isNpy = (data: Data): data is Uint8Array => startsWith(data, [0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59]);

/** The shortest decimal that `roundsToIt`, from `fewest` digits on: 0.9, not 0.899999976. */
function asTyped(value: number, fewest: number, roundsToIt: (short: number) => boolean): number {
  for (let digits = fewest; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (roundsToIt(short)) return short;
  }
  return Number(value.toPrecision(9));
}

const single = (value: number): number => asTyped(value, 6, (short) => Math.fround(short) === value);

/** Half precision has a sign, 5 bits of exponent and 10 of fraction. */
function half(bits: number): number {
  const size = (magnitude: number): number =>
    magnitude < 1024 ? magnitude * 2 ** -24 : (1024 + (magnitude & 1023)) * 2 ** ((magnitude >> 10) - 25);
  const magnitude = bits & 0x7fff;
  if (magnitude >= 0x7c00) return Number.NaN;
  const [below, value, above] = [size(magnitude - 1), size(magnitude), size(magnitude + 1)];
  const isNearest = (short: number): boolean => 2 * short > below + value && 2 * short < value + above;
  return (bits === magnitude ? 1 : -1) * (Number.isInteger(value) ? value : asTyped(value, 1, isNearest));
}

/** The value of a key in the header, which is a Python literal and so may have either quote and any spaces. */
const entryOf = (header: string, key: string, value: string): string[] =>
  new RegExp(String.raw`['"]${key}['"]\s*:\s*${value}`).exec(header)?.slice(1) ?? [];

const READERS: Record<string, (view: DataView, at: number, little: boolean) => number> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => single(view.getFloat32(at, little)),
  f2: (view, at, little) => half(view.getUint16(at, little)),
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
  const [order, type = ""] = entryOf(header, "descr", String.raw`['"]([<>|=]?)(\w+)['"]`);
  if (!Object.hasOwn(READERS, type))
    refuse(name, "expected a .npy array of real numbers; save it with numpy.save(file, array.astype(float))");
  const shape = entryOf(header, "shape", String.raw`\(([\d\sL,]*)\)`)[0]?.match(/\d+/g)?.map(Number) ?? [];
  if (shape.length < 1 || shape.length > 2)
    refuse(name, `expected an array of one or two dimensions, got ${shape.length}`);
  const [rows, columns] = shape.length === 1 ? [1, shape[0]] : shape;
  checkDimension(rows, name);
  checkDimension(columns > 1 ? columns - 1 : columns, name);
  checkEntryCount(rows * (columns - 1), name);
  const [read, size] = [READERS[type], Number(type.slice(1))];
  const [needed, held] = [rows * columns * size, Math.max(0, bytes.length - start)];
  if (held !== needed) refuse(name, `its ${rows} × ${columns} values need ${needed} bytes, but it has ${held}`);
  const [fortran] = entryOf(header, "fortran_order", "(True|False)");
  if (fortran === undefined) refuse(name, "its header does not say whether fortran_order is True or False");
  const byColumn = fortran === "True";
  const place = (row: number, column: number): string => `${name}, row ${row}, column ${column + 1}`;
  const grid = new Grid({ name, format: ".npy", place, bare: true });
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++)
      grid.addNumber(read(view, start + size * (byColumn ? j * rows + i : i * columns + j), order !== ">"));
    grid.endRow(i + 1);
  }
  return grid;
}
