export interface Bar {
  label: string;
  seconds: number;
  kind: "ours" | "node" | "tool";
}

/** One job. Its bars have a scale of their own. */
export interface Panel {
  title: string;
  bars: Bar[];
}

const COLOURS: Record<Bar["kind"], string> = { ours: "#1f6feb", node: "#8c959f", tool: "#d0d7de" };
const WIDTH = 880;
const LEFT = 215;
const LONGEST_BAR = 150;
const TOP = 66;
const PITCH = 18;
const GAP = 12;

const plain = (markdown: string): string => markdown.replaceAll("`", "");

function drawPanel({ title, bars }: Panel, top: number): string[] {
  const longest = Math.max(...bars.map(({ seconds }) => seconds));
  const shapes = bars.map(({ label, seconds, kind }, index) => {
    const length = Math.round((LONGEST_BAR * seconds) / longest);
    const y = top + PITCH * (index + 1);
    const weight = kind === "ours" ? ' font-weight="bold"' : "";
    return `<text x="${LEFT - 10}" y="${y + 12}" text-anchor="end"${weight}>${plain(label)}</text>
<rect x="${LEFT}" y="${y}" width="${length}" height="15" rx="2" fill="${COLOURS[kind]}"/>
<text x="${LEFT + length + 8}" y="${y + 12}"${weight}>${Number((1000 * seconds).toPrecision(seconds < 0.1 ? 2 : 3))} ms</text>`;
  });
  return [
    `<text x="20" y="${top + 13}" font-size="13" font-weight="bold">${plain(title)}</text>`,
    ...shapes,
  ];
}

/** Horizontal bars of time, two panels abreast. It has its own background, to suit any theme. */
export function chart(title: string, subtitle: string, panels: Panel[]): string {
  const shapes: string[] = [];
  let height = TOP;
  for (let i = 0; i < panels.length; i += 2) {
    const pair = panels.slice(i, i + 2);
    for (const [column, panel] of pair.entries()) {
      shapes.push(
        `<g transform="translate(${(column * WIDTH) / 2})">`,
        ...drawPanel(panel, height),
        "</g>",
      );
    }
    height += PITCH * (Math.max(...pair.map(({ bars }) => bars.length)) + 1) + GAP;
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="12" fill="#1f2328" role="img">
<title>${title}</title>
<rect width="${WIDTH}" height="${height}" rx="6" fill="#fff"/>
<text x="20" y="28" font-size="16" font-weight="bold">${title}</text>
<text x="20" y="48" fill="#59636e">${subtitle}</text>
${shapes.join("\n")}
</svg>
`;
}
