// A plot of steps against length. Both axes are linear from 0, so linear growth would be straight.

export interface Sample {
  pumps: number;
  length: number;
  steps: number;
}

const [LEFT, RIGHT, TOP, BOTTOM] = [64, 400, 28, 220];

function shape(tag: string, attributes: Record<string, string | number>, text = ""): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(text);
  return made;
}

/** A few round numbers, from 0 to at least `most`. */
function ticks(most: number): number[] {
  const power = 10 ** Math.floor(Math.log10(Math.max(most / 5, 1)));
  const step = power * ([1, 2, 5].find((factor) => 5 * factor * power >= most) ?? 10);
  return Array.from({ length: Math.ceil(most / step) + 1 }, (_, i) => i * step);
}

export function plot(samples: Sample[]): SVGElement {
  const lengths = ticks(Math.max(...samples.map(({ length }) => length)));
  const counts = ticks(Math.max(...samples.map(({ steps }) => steps)));
  const x = (length: number) => LEFT + ((RIGHT - LEFT) * length) / Math.max(...lengths);
  const y = (steps: number) => BOTTOM - ((BOTTOM - TOP) * steps) / Math.max(...counts);
  const label = (across: number, down: number, anchor: string, text: number | string) =>
    shape("text", { x: across, y: down, "text-anchor": anchor }, text.toLocaleString("en"));
  const picture = shape("svg", {
    class: "plot",
    viewBox: "0 0 420 264",
    role: "img",
    "aria-label": "Steps against the length of the text",
  });
  picture.append(
    ...counts.map((count) => shape("path", { d: `M${LEFT} ${y(count)}H${RIGHT}` })),
    ...counts.map((count) => label(LEFT - 8, y(count) + 4, "end", count)),
    ...lengths.map((length) => label(x(length), BOTTOM + 18, "middle", length)),
    label(LEFT - 8, TOP - 14, "end", "steps"),
    label(RIGHT, BOTTOM + 38, "end", "length of the text"),
    shape("polyline", { points: samples.map((s) => `${x(s.length)},${y(s.steps)}`).join(" ") }),
    ...samples.map((s) => shape("circle", { cx: x(s.length), cy: y(s.steps), r: 3.5 })),
  );
  return picture;
}
