export interface Bar {
  label: string;
  value: number;
  kind: "ours" | "peer" | "limit";
}

const COLOURS: Record<Bar["kind"], string> = { ours: "#1f6feb", peer: "#8c959f", limit: "#d8dee4" };
const WIDTH = 720;
const LEFT = 200;
const LONGEST_BAR = 440;
const TOP = 66;
const PITCH = 28;

/** A horizontal bar chart of MB/s, longest first. It has its own background, to suit any theme. */
export function chart(title: string, subtitle: string, bars: Bar[]): string {
  const sorted = bars.toSorted((a, b) => b.value - a.value);
  const height = TOP + PITCH * bars.length + 10;
  const shapes = sorted.map(({ label, value, kind }, index) => {
    const length = Math.round((LONGEST_BAR * value) / sorted[0].value);
    const y = TOP + PITCH * index;
    const weight = kind === "ours" ? ' font-weight="bold"' : "";
    return `<text x="${LEFT - 10}" y="${y + 15}" text-anchor="end"${weight}>${label}</text>
<rect x="${LEFT}" y="${y}" width="${length}" height="20" rx="2" fill="${COLOURS[kind]}"/>
<text x="${LEFT + length + 8}" y="${y + 15}"${weight}>${Math.round(value).toLocaleString("en")}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="13" fill="#1f2328" role="img">
<title>${title}</title>
<rect width="${WIDTH}" height="${height}" rx="6" fill="#fff"/>
<text x="20" y="28" font-size="16" font-weight="bold">${title}</text>
<text x="20" y="48" fill="#59636e">${subtitle}</text>
${shapes.join("\n")}
</svg>
`;
}
