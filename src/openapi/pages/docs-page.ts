import { TEXT } from '../../core/base/option-shapes';
import { DeclarationError } from '../../core/base/declaration-error';
import { nodeModule } from '../../core/base/node';
import { checkOptions } from '../../http/options';
import { checkDocument } from '../document';
import type { OpenApiDocument } from '../objects';

/** The options of `docsPage`. */
export interface DocsPageOptions {
  /** The nonce that lets the page's scripts and styles pass your Content Security Policy. */
  readonly nonce?: string;
}

/** Matches, in Markdown, each `<` that could open HTML. The longer matches are code and escapes, to be left alone. */
const HTML_OPENER = /\\[^]|(?<!`)(`+)(?!`)[^]*?(?<!`)\1(?!`)|~~~[^]*?~~~|<(?!https?:\/\/[^\s<>]*>)/g;

// Swagger UI drops the HTML in a description, and so whatever looks like it, such as "List<User>".
const START = `
const showHtmlAsText = () => ({
  wrapComponents: {
    Markdown: (Markdown, { React }) => (props) => {
      const escape = (text) => text.replace(${HTML_OPENER}, (match) => (match === '<' ? '&lt;' : match));
      const source = typeof props.source === 'string' ? escape(props.source) : props.source;
      return React.createElement(Markdown, { ...props, source });
    },
  },
});
SwaggerUIBundle({
  spec: JSON.parse(document.getElementById('openapi').textContent),
  dom_id: '#docs',
  deepLinking: true,
  validatorUrl: null,
  plugins: [showHtmlAsText],
});
`;

let assets: { readonly script: string; readonly style: string } | undefined;

/** One HTML page with Swagger UI and the document inside it, which loads nothing. It needs swagger-ui-dist installed. */
export function docsPage(document: OpenApiDocument, options: DocsPageOptions = {}): string {
  checkDocument('docsPage', document);
  checkOptions('docsPage', options, { nonce: TEXT });
  assets ??= {
    // Inside a script, `<script` or `</script` would change where the browser ends it.
    script: asset('swagger-ui-bundle.js').replace(/<(?=\/?script)/gi, '\\x3C'),
    style: asset('swagger-ui.css'),
  };
  const nonce = options.nonce === undefined ? '' : ` nonce="${escapeHtml(options.nonce)}"`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="img-src 'self' data: blob:">
<title>${escapeHtml(document.info.title)}</title>
<link rel="icon" href="data:,">
<style${nonce}>${assets.style}</style>
</head>
<body>
<div id="docs"></div>
<noscript>This page needs JavaScript.</noscript>
<script id="openapi" type="application/json">${JSON.stringify(document).replaceAll('<', '\\u003c')}</script>
<script${nonce}>${assets.script}</script>
<script${nonce}>${START}</script>
</body>
</html>
`;
}

function asset(name: string): string {
  const fs = nodeModule<typeof import('node:fs')>('node:fs');
  const modules = nodeModule<typeof import('node:module')>('node:module');
  if (fs === undefined || modules === undefined) {
    throw new DeclarationError(
      'docsPage: it reads Swagger UI from disk, which this runtime cannot do. Call it in Node, and serve the page as a file.',
    );
  }
  // An ES module has no `__filename`. There the search starts at the app's script, and then in its working folder.
  const starts = [typeof __filename === 'string' && __filename, process.argv[1], `${process.cwd()}/`];
  let cause: unknown;
  for (const start of starts.filter((one) => typeof one === 'string')) {
    try {
      const path = modules.createRequire(start).resolve(`swagger-ui-dist/${name}`);
      return fs.readFileSync(path, 'utf8').replace(/\/[/*]# sourceMappingURL=\S+\s*$/, '');
    } catch (error) {
      cause ??= error;
    }
  }
  throw new DeclarationError('docsPage: it needs Swagger UI. Run "npm install swagger-ui-dist".', { cause });
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
