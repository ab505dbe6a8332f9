export interface Key {
  readonly text: string;
  readonly colour: string;
  readonly dashes?: string;
}

const KEY_HEIGHT = 18;

/** A chart as a file, with its legend under it. */
export function svgText(chart: Element, legend: readonly Key[]): string {
  const copy = chart.cloneNode(true) as Element;
  const [width, height] = ["width", "height"].map((name) => Number(chart.getAttribute(name)));
  const add = (tag: string, attributes: Record<string, string | number>, text = ""): void => {
    const element = copy.appendChild(document.createElementNS(chart.namespaceURI, tag));
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    element.textContent = text;
  };
  for (const [k, { text, colour, dashes = "none" }] of legend.entries()) {
    const y = height + KEY_HEIGHT * (k + 0.5);
    add("path", { d: `M8 ${y}h28`, stroke: colour, "stroke-width": 3, "stroke-dasharray": dashes });
    add("text", { x: 44, y: y + 4, "text-anchor": "start" }, text);
  }
  const whole = height + KEY_HEIGHT * legend.length;
  copy.setAttribute("height", String(whole));
  copy.setAttribute("viewBox", `0 0 ${width} ${whole}`);
  return new XMLSerializer().serializeToString(copy);
}
