// The parts of a self-contained page to print.
import type { Row } from './wording.ts';

const STYLE = `
@page { margin: 12mm }
body { font: 9pt/1.3 system-ui, sans-serif; color: #000; background: #fff; max-width: 178mm; margin: 8mm auto }
h1 { font-size: 17pt; margin: 0 } h2 { font-size: 12pt; margin: 10pt 0 3pt } h3 { font-size: 9pt; margin: 4pt 0 0 }
p, ol, ul { margin: 3pt 0 } li { margin: 2pt 0 } code { font-size: 8pt; display: inline-block; overflow-wrap: anywhere }
table { border-collapse: collapse; width: 100% } th, td { border-bottom: 0.5pt solid #bbb; padding: 1.5pt 10pt 1.5pt 0; text-align: left }
tbody th { font-weight: normal; width: 34% } thead th { border-color: #000; overflow-wrap: anywhere }
table, figure, li { break-inside: avoid } h2 { break-after: avoid } figure { margin: 0 } svg { width: 49% }
.caution { border: 1pt solid #000; padding: 4pt 8pt } .record td { height: 18pt }
@media print { body { margin: 0 auto } }`;

export const escaped = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

export function table(rows: Row[], headings?: string[], className = ''): string {
  const cells = (tag: string, texts: string[]): string =>
    texts.map((text) => `<${tag}>${escaped(text)}</${tag}>`).join('');
  const head = headings ? `<thead><tr>${cells('th', ['', ...headings])}</tr></thead>` : '';
  const body = rows.map(([label, ...values]) => `<tr>${cells('th', [label])}${cells('td', values)}</tr>`);
  return `<table class="${className}">${head}<tbody>\n${body.join('\n')}\n</tbody></table>`;
}

export const list = (tag: 'ol' | 'ul', items: string[]): string =>
  `<${tag}>\n${items.map((item) => `<li>${item}</li>`).join('\n')}\n</${tag}>`;

export const section = (title: string, ...parts: string[]): string =>
  `<section><h2>${title}</h2>\n${parts.join('\n')}</section>`;

/** The title is text, and the parts are markup. */
export function page(title: string, ...parts: string[]): string {
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escaped(title)}</title><style>${STYLE}</style></head><body>
${parts.join('\n')}
</body></html>
`;
}
