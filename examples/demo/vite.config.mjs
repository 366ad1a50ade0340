// Puts the manual beside the demo, as pages under manual/, both in `vite` and in `vite build`.
import { readdirSync, readFileSync } from 'node:fs';
import { marked } from 'marked';

const root = new URL('../../', import.meta.url);
const within = (folder) => readdirSync(new URL(folder, root)).map((name) => folder + name);
const sources = [
  'README.md',
  'LICENSE',
  ...within('docs/').filter((path) => path.endsWith('.md')),
  ...within('docs/images/'),
];
const published = new Map(sources.map((path) => [`manual/${path.replace(/\.md$/, '.html')}`, path]));

const STYLE = `body { max-width: 52rem; margin: auto; padding: 1rem; font: 16px/1.5 system-ui, sans-serif }
img { max-width: 100% } pre, table { display: block; overflow-x: auto } pre { padding: 1em; background: #8882 }
table { border-collapse: collapse } th, td { padding: .3em .6em; border: 1px solid #8884; text-align: left }`;

/** The anchor that the manual's links expect of a heading. */
const anchor = (html) =>
  html
    .toLowerCase()
    .replace(/<.*?>|&.*?;|[^\p{L}\d _-]/gu, '')
    .replaceAll(' ', '-');

function render(path) {
  const bytes = readFileSync(new URL(path, root));
  if (!path.endsWith('.md')) return bytes;
  const body = marked
    .parse(String(bytes))
    .replace(/(href="[^":]*)\.md\b/g, '$1.html')
    .replace(/<(h\d)>(.*?)<\/\1>/g, (_, tag, text) => `<${tag} id="${anchor(text)}">${text}</${tag}>`);
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>equispaced: ${path}</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,"><style>${STYLE}</style>${body}</html>`;
}

const manual = {
  name: 'manual',
  configureServer({ middlewares }) {
    middlewares.use((request, response, next) => {
      const path = published.get(request.url.slice(1));
      if (!path) return next();
      // Browsers recognise the other kinds of file by their content.
      if (path.endsWith('.svg')) response.setHeader('Content-Type', 'image/svg+xml');
      response.end(render(path));
    });
  },
  generateBundle() {
    for (const [fileName, path] of published) this.emitFile({ type: 'asset', fileName, source: render(path) });
  },
};

export default { base: './', plugins: [manual] };
