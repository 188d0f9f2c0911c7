/** The webview's document. The addresses are those of `dist/webview.js` and `dist/webview.css`. */
export function webviewShell(page: { scriptUri: string; styleUri: string; cspSource: string; nonce: string }): string {
  const quote = (text: string): string => `"${text.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;
  const policy = `default-src 'none'; style-src ${page.cspSource}; script-src 'nonce-${page.nonce}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content=${quote(policy)}>
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Memory Layout</title>
<link rel="stylesheet" href=${quote(page.styleUri)}>
</head>
<body>
<main id="page"></main>
<script nonce=${quote(page.nonce)} src=${quote(page.scriptUri)}></script>
</body>
</html>`;
}
