// The viewer as one HTML document that needs nothing else: the webview's content, and the offline file.
import { createHash, randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Snapshot } from '../analysis/spanner-view/snapshot';
import { bundleFile } from '../jobs/bundle-file';

const bundle = (name: string): string =>
  readFileSync(bundleFile(name), 'utf8').replace(/\/[/*]# sourceMappingURL=.*\s*$/, '');

/** With no `<` left in it, nothing in a name can end the element or open a comment. */
const dataElement = (id: string, value: unknown): string =>
  `<script type="application/json" id="${id}">${JSON.stringify(value).replaceAll('<', '\\u003c')}</script>`;

function page(nonce: string, data: string): string {
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; img-src data:; worker-src blob:; base-uri 'none'; form-action 'none'`;
  // Cytoscape adds a style element of its own, which the policy would refuse, unless one has this id.
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Roundtrip spanner</title>
<style nonce="${nonce}" id="__________cytoscape_stylesheet">${bundle('viewer-style.css')}</style>
</head>
<body>
<noscript>This page draws its graph with JavaScript, which is turned off.</noscript>
${data}
${dataElement('worker', bundle('viewer-layout.js'))}
<script nonce="${nonce}">${bundle('viewer.js')}</script>
</body>
</html>
`;
}

export const webviewHtml = (): string => page(randomBytes(18).toString('base64'), '');

/** The nonce is a hash of the data: the same input gives the same file, and no name in it can hold the nonce. */
export function formatHtml(snapshot: Snapshot): string {
  const data = dataElement('snapshot', snapshot);
  return page(createHash('sha256').update(data).digest('base64'), data);
}
