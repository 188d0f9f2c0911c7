// Records as one self-contained file, for `show --format html` and `--format svg`. Neither holds a script.
import type { JSX } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { harmless } from '../render/text';
import { Hatch } from './components/byte-map';
import { MemberTable } from './components/member-table';
import { MapsBeside } from './components/record-maps';
import { Findings, Problems, Summary } from './components/summary';
import { pictureOf } from './components/picture';
import { entriesOf } from './entries';
import { SMALL_RECORD_BYTES } from './geometry';
import type { TargetLayout } from './page-data';
import { piecesOf } from './pieces';
import { shortAmount } from './wording';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'";
const MARGIN = 24;

function titleOf(layouts: readonly TargetLayout[]): string {
  return layouts.length === 1
    ? `Layout of ${harmless(layouts[0].report.name)}`
    : `Layouts of ${layouts.length} records`;
}

function mapWidthOf({ report }: TargetLayout): number {
  return (report.size ?? 0) > SMALL_RECORD_BYTES ? 760 : 560;
}

/** `css` is the text of the view's own style sheet. */
export function htmlDocument(layouts: readonly TargetLayout[], css: string): string {
  const page = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content={POLICY} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{titleOf(layouts)}</title>
        <style dangerouslySetInnerHTML={{ __html: css }} />
      </head>
      <body class="document">
        <svg class="definitions" aria-hidden="true">
          <Hatch />
        </svg>
        <main id="page">
          {layouts.length === 0 && <p class="message">No records were found.</p>}
          {layouts.length > 1 && <Contents layouts={layouts} />}
          {layouts.map((layout, index) => (
            <article id={`record-${index + 1}`}>
              <Record layout={layout} />
            </article>
          ))}
        </main>
      </body>
    </html>
  );
  return `<!doctype html>\n${renderToString(page)}\n`;
}

function Contents({ layouts }: { layouts: readonly TargetLayout[] }): JSX.Element {
  return (
    <nav class="contents" aria-label="Records">
      {layouts.map(({ report }, index) => (
        <a href={`#record-${index + 1}`}>
          {harmless(report.name)} <span class="quiet">{report.size === null ? '?' : shortAmount(report.size * 8)}</span>
        </a>
      ))}
    </nav>
  );
}

function Record({ layout }: { layout: TargetLayout }): JSX.Element {
  const { report, cacheLineBytes: lineBytes } = layout;
  const entries = entriesOf(report, { lineBytes });
  const drawing = { report, pieces: piecesOf(entries), lineBytes, rowBytes: null, staticWidth: mapWidthOf(layout) };
  return (
    <>
      <Summary report={report} lineBytes={lineBytes} />
      <Problems problems={report.problems} />
      <Findings report={report} lineBytes={lineBytes} />
      {entries.length > 0 && (
        <MapsBeside {...drawing}>
          <MemberTable entries={entries} />
        </MapsBeside>
      )}
    </>
  );
}

export function svgDocument(layouts: readonly TargetLayout[], css: string): string {
  const pictures = layouts.map((layout) => pictureOf(layout, mapWidthOf(layout)));
  const width = pictures.reduce((most, picture) => Math.max(most, picture.width), 0) + 2 * MARGIN;
  let height = MARGIN;
  const placed = pictures.map((picture) => {
    const top = height;
    height += picture.height + MARGIN;
    return <g transform={`translate(${MARGIN} ${top})`}>{picture.content}</g>;
  });
  const svg = (
    <svg
      xmlns="http://www.w3.org/2000/svg"
      class="map"
      role="img"
      width={width}
      height={height}
      viewBox={`0 0 ${width} ${height}`}
    >
      <title>{titleOf(layouts)}</title>
      <style dangerouslySetInnerHTML={{ __html: `<![CDATA[${css}]]>` }} />
      <Hatch />
      <rect class="paper" width={width} height={height} />
      {placed}
    </svg>
  );
  // XML forbids in text what HTML allows: `]]>`, which only the style sheet's end may hold, and two non-characters.
  const markup = renderToString(svg)
    .replace(/]]>(?!<\/style>)/g, ']]&gt;')
    .replace(/[\ufffe\uffff]/g, '\ufffd');
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markup}\n`;
}
