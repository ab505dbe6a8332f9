/// <reference path="./saxen.d.ts" />
import { Parser } from "saxen";

/** An attribute's value, by its name without a prefix. */
export type Attribute = (name: string) => string | undefined;

export interface XmlVisitor {
  open(tag: string, attribute: Attribute): void;
  /** The text of the element that was opened last. */
  text?(text: string, tag: string): void;
  close?(tag: string): void;
}

export const isTrue = (value: string | undefined): boolean => value === "1" || value === "true";

const local = (name: string): string => name.slice(name.indexOf(":") + 1);

/** saxen cuts a character reference to 16 bits, so those above U+FFFF are decoded first. */
function withWideCharacters(text: string): string {
  if (!text.includes("&#")) return text;
  return text.replace(/&#(x[\da-f]+|\d+);/gi, (reference, digits: string) => {
    const code = Number(`0${digits}`);
    return code > 0xffff ? String.fromCodePoint(code) : reference;
  });
}

/** Walks a document with no regard to namespaces, whose prefixes differ from one writer to the next. */
export function walkXml(xml: string, visitor: XmlVisitor): void {
  if (xml === "") return;
  const parser = new Parser();
  // An `rPh` says how to pronounce a text, and is no part of it.
  let [opened, inReading] = ["", false];
  parser.on("openTag", (tag, attributes, decode) => {
    inReading ||= local(tag) === "rPh";
    opened = inReading ? "" : local(tag);
    visitor.open(local(tag), (name) => {
      const all = attributes() || {};
      const value =
        all[name] ?? (name === "id" ? Object.entries(all).find(([key]) => local(key) === name)?.[1] : undefined);
      return value && decode(withWideCharacters(value));
    });
  });
  parser.on("text", (text, decode) => visitor.text?.(decode(withWideCharacters(text)), opened));
  parser.on("cdata", (text) => visitor.text?.(text, opened));
  parser.on("closeTag", (tag) => {
    [opened, inReading] = ["", inReading && local(tag) !== "rPh"];
    visitor.close?.(local(tag));
  });
  parser.on("error", (error) => {
    throw error;
  });
  parser.parse(xml);
}
