import type { DocumentJson, Op } from 'platen-pdf';
import { circle, FONTS, path, rect, round, rule, type TextStyle, text } from './ops.js';

const [NAVY, BLUE, SKY, AMBER, GREY, LINE] = ['#10213f', '#2456e6', '#a9c1ff', '#f2a31b', '#5d6880', '#dde2ec'];
const [LEFT, WIDTH] = [56, 483];

const MONTHS: string[] = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const THIS_YEAR: number[] = [14, 22, 38, 55, 68, 76, 74, 63, 46, 29, 16, 11];
const LAST_YEAR: number[] = [11, 17, 29, 41, 53, 60, 57, 50, 37, 23, 13, 9];
const SITES: [name: string, output: number, color: string][] = [
  ['Mill Lane school', 195, BLUE],
  ['Leisure centre', 143, SKY],
  ['Market hall', 107, AMBER],
  ['Library', 67, NAVY],
];
const TOTAL: number = THIS_YEAR.reduce((sum, month) => sum + month);

const small: TextStyle = { font: 'body', size: 8, color: GREY };
const prose: TextStyle = { font: 'body', size: 10, lineHeight: 16, color: NAVY, width: 230 };
const heading: TextStyle = { font: 'bold', size: 13, color: NAVY };

function footer(page: number): Op[] {
  return [
    rule(LEFT, 62, WIDTH, LINE),
    text('Valley Solar Cooperative · Annual report 2025', LEFT, 46, small),
    text(String(page), LEFT + WIDTH, 46, { ...small, align: 'right' }),
  ];
}

function headline(value: string, meaning: string, column: number): Op[] {
  const x = LEFT + column * 167;
  return [
    rule(x, 612, 149, BLUE, 2),
    text(value, x, 577, { font: 'display', size: 28, color: NAVY }),
    text(meaning, x, 559, { ...small, size: 9.5 }),
  ];
}

function lineChart(): Op[] {
  const [left, bottom, step, scale] = [84, 268, 41, 2.5];
  const curve = (values: number[]): string =>
    values
      .map((value, month) => {
        const [x, y] = [left + month * step, bottom + value * scale];
        const slope = ((values[month + 1] ?? value) - (values[month - 1] ?? value)) * scale;
        return month === 0 ? `M ${x} ${y}` : `S ${round(x - step / 3)} ${round(y - slope / 6)} ${x} ${y}`;
      })
      .join(' ');
  const stops = [
    { offset: 0, color: BLUE, opacity: 0.02 },
    { offset: 1, color: BLUE, opacity: 0.3 },
  ];
  const [peakX, peakY] = [left + 5 * step, bottom + THIS_YEAR[5] * scale];
  return [
    ...[0, 20, 40, 60, 80].flatMap((value) => [
      rule(left, bottom + value * scale, 11 * step, LINE),
      text(String(value), left - 12, bottom + value * scale - 3, { ...small, align: 'right' }),
    ]),
    path(`${curve(THIS_YEAR)} V ${bottom} H ${left} Z`, {
      fill: { type: 'linear-gradient', data: { x1: 0, y1: bottom, x2: 0, y2: bottom + 200, stops } },
    }),
    path(curve(LAST_YEAR), { stroke: GREY, strokeWidth: 1.2, dash: [3, 3] }),
    path(curve(THIS_YEAR), { stroke: BLUE, strokeWidth: 2.5, lineCap: 'round' }),
    circle(peakX, peakY, 4.5, { fill: AMBER, stroke: '#ffffff', strokeWidth: 2 }),
    text('76 MWh', peakX, peakY + 15, { font: 'bold', size: 9, color: NAVY, align: 'center' }),
    ...MONTHS.map((name, month) => text(name, left + month * step, bottom - 16, { ...small, align: 'center' })),
  ];
}

function ringChart(): Op[] {
  const [x, y, radius] = [156, 620, 80];
  const at = (turn: number): string =>
    `${round(x + radius * Math.sin(turn * 2 * Math.PI))} ${round(y + radius * Math.cos(turn * 2 * Math.PI))}`;
  let before = 0;
  return SITES.flatMap(([name, output, color], index) => {
    const arc = `M ${at(before / TOTAL + 0.003)} A ${radius} ${radius} 0 0 0 ${at((before + output) / TOTAL - 0.003)}`;
    const row = 676 - index * 40;
    before += output;
    return [
      path(arc, { stroke: color, strokeWidth: 36 }),
      circle(314, row + 3.5, 5, { fill: color }),
      text(name, 328, row, { font: 'body', size: 10, color: NAVY }),
      text(`${output} MWh`, LEFT + WIDTH, row, { font: 'bold', size: 10, color: NAVY, align: 'right' }),
      rule(309, row - 16, 230, LINE),
    ];
  });
}

function barChart(): Op[] {
  return [92, 188, 305, 400, TOTAL].flatMap((output, index) => {
    const [x, height] = [LEFT + index * 100, output * 0.34];
    return [
      rect(x, 240, 83, height, { radius: 3, fill: output === TOTAL ? BLUE : SKY }),
      text(String(output), x + 41.5, 248 + height, { font: 'bold', size: 10, color: NAVY, align: 'center' }),
      text(String(2021 + index), x + 41.5, 224, { ...small, align: 'center' }),
    ];
  });
}

export const source: DocumentJson = {
  metadata: { info: { title: 'Annual report 2025', language: 'en' } },
  resources: { fonts: FONTS },
  bookmarks: [
    { name: 'The year', page: 1 },
    { name: 'The sites', page: 2 },
  ],
  pages: [
    {
      size: 'a4',
      ops: [
        text('ANNUAL REPORT 2025', LEFT, 772, { font: 'bold', size: 9, letterSpacing: 1.5, color: BLUE }),
        text('Our brightest\nyear so far', LEFT, 718, { font: 'display', size: 46, lineHeight: 50, color: NAVY }),
        circle(487, 722, 52, { fill: AMBER }),
        path('M 425 668 l 16 46 h 108 l -16 -46 z', { fill: BLUE, stroke: '#ffffff', strokeWidth: 3 }),
        path('M 433 691 h 108 M 452 668 l 16 46 M 479 668 l 16 46 M 506 668 l 16 46', {
          stroke: '#ffffff',
          strokeWidth: 1.5,
        }),
        ...headline(`${TOTAL} MWh`, 'generated on four roofs', 0),
        ...headline('+28%', 'on the year before', 1),
        ...headline('1,340', 'member households', 2),
        text('Output by month', LEFT, 502, heading),
        text([{ text: '2025', font: 'bold', color: BLUE }, ' against 2024 (dashed), in MWh'], LEFT + WIDTH, 502, {
          ...small,
          size: 9,
          align: 'right',
        }),
        ...lineChart(),
        text(
          'The array on the market hall went live in January and ran its first full summer. With a clear May and June, it lifted every month above the year before, and June set a new record.',
          LEFT,
          200,
          prose,
        ),
        text(
          [
            'The buildings used seven tenths of the power themselves, and the rest went to the grid. ',
            { text: 'The next page', font: 'bold', color: BLUE, link: 2 },
            ' shows what each site gave, and how far we have come.',
          ],
          309,
          200,
          prose,
        ),
        ...footer(1),
      ],
    },
    {
      size: 'a4',
      ops: [
        text('Four roofs, one valley', LEFT, 760, { font: 'display', size: 28, color: NAVY }),
        ...ringChart(),
        text(String(TOTAL), 156, 616, { font: 'display', size: 30, color: NAVY, align: 'center' }),
        text('MWh', 156, 600, { ...small, size: 9, align: 'center' }),
        text('Five years of growth, in MWh', LEFT, 452, heading),
        ...barChart(),
        rect(LEFT, 96, WIDTH, 92, { radius: 8, fill: NAVY }),
        text('Next: the bus depot', 80, 153, { font: 'display', size: 17, color: '#ffffff' }),
        text(
          'A fifth array will charge the town’s buses from next spring. The share offer opens to members in March.',
          80,
          132,
          { ...prose, width: 400, color: SKY },
        ),
        ...footer(2),
      ],
    },
  ],
};
