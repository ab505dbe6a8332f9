import type { JSX } from "preact";

/** The heights of the drawing's senders and receivers, and the thickness of the link from each to each. */
const SENDERS = [12, 38, 64];
const RECEIVERS = [22, 54];
const CAPACITIES = [
  [6, 1.5],
  [2.5, 4.5],
  [1.5, 3],
];

/** Names the three parts of a problem by the letters that the rest of the page uses. */
function Network(): JSX.Element {
  const label = (x: number, what: string, has: string, letter: string): JSX.Element => (
    <text x={x} y="94">
      <tspan class="strong">{what}</tspan>
      <tspan x={x} dy="16">
        {has} <tspan font-style="italic">{letter}</tspan>
      </tspan>
    </text>
  );
  return (
    <svg class="network" viewBox="0 0 360 116" aria-hidden="true">
      {SENDERS.flatMap((from, j) =>
        RECEIVERS.map((to, i) => (
          <path
            key={`${from} ${to}`}
            d={`M50 ${from}C180 ${from} 180 ${to} 310 ${to}`}
            stroke-width={CAPACITIES[j][i]}
          />
        )),
      )}
      {SENDERS.map((y) => (
        <circle key={y} cx="50" cy={y} r="9" />
      ))}
      {RECEIVERS.map((y) => (
        <rect key={y} x="300" y={y - 10} width="20" height="20" rx="5" />
      ))}
      {label(50, "senders", "rate", "x")}
      {label(180, "links", "capacity", "a")}
      {label(310, "receivers", "demand", "b")}
    </svg>
  );
}

export function Intro(): JSX.Element {
  return (
    <div class="intro">
      <div>
        <h2>How low can the highest sending rate be?</h2>
        <p>
          Several senders must together meet the demands of several receivers, over links of limited capacity. This page
          finds the least peak, y*, and how far the other senders can then come down.{" "}
          <a href="docs/guide.html">The guide</a> says more.
        </p>
      </div>
      <Network />
    </div>
  );
}
