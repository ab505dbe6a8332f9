import { FONT_SIZE } from "./chart.js";
import { wrap } from "./text.js";

export const SVG = "http://www.w3.org/2000/svg";

/** The distance between lines of text, in ems. */
export const LEADING = 1.5;

type Attributes = Readonly<Record<string, string | number>>;

export function set(element: Element, attributes: Attributes): Element {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** Appends an element. Its text is a text node, and so can never be markup. */
export function add(parent: Element, tag: string, attributes: Attributes = {}, text?: string): Element {
  const element = set(parent.ownerDocument.createElementNS(SVG, tag), attributes);
  if (text !== undefined) element.textContent = text;
  return parent.appendChild(element);
}

/** Where something goes, in pixels. */
export interface Place {
  readonly left: number;
  readonly top: number;
  readonly width: number;
}

/** Appends a text on as many lines as it needs, and returns where it ends. */
export function addLines(parent: Element, text: string, { left, top, width }: Place, size = FONT_SIZE): number {
  const lines = wrap(text, width, size);
  for (const [k, line] of lines.entries()) {
    const y = top + size * (LEADING * k + 1.1);
    add(parent, "text", { x: left, y: y.toFixed(1), "font-size": size, "text-anchor": "start" }, line);
  }
  return top + LEADING * size * lines.length;
}
