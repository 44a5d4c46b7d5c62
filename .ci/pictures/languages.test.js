// Mermaid, PlantUML and Graphviz must accept each diagram, and show the words that our own SVG shows.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { launch } from './browser.js';
import { drawn, FOLDER, read } from './drawn.js';

let browser;
let page;

before(async () => {
  browser = await launch();
  page = await browser.newPage();
  await page.addScriptTag({ path: fileURLToPath(import.meta.resolve('mermaid/dist/mermaid.min.js')) });
  await page.evaluate(() => mermaid.initialize({ startOnLoad: false }));
});
after(() => browser.close());

function squeezed(text) {
  return text.replace(/[\s\u2060]/g, '');
}

function wordsIn(svg, selector) {
  return page.evaluate(([source, wanted]) => {
    const parsed = new DOMParser().parseFromString(source, 'image/svg+xml');
    if (parsed.querySelector('parsererror')) {
      throw new Error(parsed.querySelector('parsererror').textContent);
    }
    return [...parsed.querySelectorAll(wanted)].map((text) => text.textContent);
  }, [svg, selector]);
}

async function assertSameWords(name, shown) {
  const ours = await wordsIn(read(name.replace(/\.\w+$/, '.svg')), '[data-id] text');
  assert.notEqual(ours.length, 0, name);
  const theirs = squeezed(shown);
  assert.deepEqual(ours.filter((row) => !theirs.includes(squeezed(row))), [], `${name} shows ${shown}`);
}

function renderMermaid(source) {
  return page.evaluate(async (text) => {
    await mermaid.parse(text);
    const holder = document.createElement('div');
    holder.innerHTML = (await mermaid.render('drawing', text)).svg;
    holder.querySelectorAll('style').forEach((style) => style.remove());
    if (holder.querySelector('script, img, a') || window.hacked) {
      throw new Error('a label became markup');
    }
    return holder.textContent;
  }, source);
}

/** Laying out the larger graphs of values takes these tools long, and tells nothing new. */
function isSmall(name) {
  return (name.startsWith('fixtures') && !name.includes('concrete/order.')) || read(name).split('\n').length < 60;
}

test('Mermaid parses every diagram, and shows its words as they are', async () => {
  for (const name of drawn('.mmd')) {
    if (isSmall(name)) {
      await assertSameWords(name, await renderMermaid(read(name)));
    } else {
      await page.evaluate((text) => {
        mermaid.initialize({ maxEdges: 10_000 });
        return mermaid.parse(text).finally(() => mermaid.initialize({ maxEdges: 500 }));
      }, read(name));
    }
  }
});

test('Mermaid draws the diagram of each diff within its default limits', async () => {
  for (const name of drawn('.md')) {
    const blocks = [...read(name).matchAll(/^```mermaid\n(.*?)^```$/gms)];
    assert.equal(blocks.length, 1, name);
    const shown = await renderMermaid(blocks[0][1]);
    assert.doesNotMatch(shown, /Maximum text size|Unsupported markdown/, name);
    if (name.includes('hostile')) {
      ['default', 'end', 'Größe'].forEach((state) => assert.ok(shown.includes(state), shown));
    }
  }
});

function plantUml(...args) {
  execFileSync('java', ['-XX:TieredStopAtLevel=1', '-Djava.awt.headless=true', '-jar', join(FOLDER, 'plantuml-mit.jar'),
    '-charset', 'UTF-8', ...args], { cwd: FOLDER, stdio: 'pipe' });
}

test('PlantUML parses every diagram, and shows its words as they are', async () => {
  plantUml('-checkonly', ...drawn('.puml').filter((name) => !isSmall(name)));
  const small = drawn('.puml').filter(isSmall);
  plantUml('-tsvg', '-o', 'by-plantuml', ...small);
  for (const name of small) {
    const svg = read(name.replace(/([^/]*)\.puml$/, 'by-plantuml/$1.svg'));
    assert.deepEqual(await wordsIn(svg, 'a, script, image'), [], name);
    await assertSameWords(name, (await wordsIn(svg, 'text')).join(''));
  }
});

test('Graphviz parses every diagram, and shows its words as they are', async () => {
  const all = drawn('.dot');
  const small = all.filter(isSmall);
  execFileSync('dot', ['-Tcanon', '-O', ...all.filter((name) => !isSmall(name))], { cwd: FOLDER });
  execFileSync('dot', ['-Tsvg', '-O', ...small], { cwd: FOLDER });
  for (const name of small) {
    await assertSameWords(name, (await wordsIn(read(`${name}.svg`), 'text')).join(''));
  }
});

test('the parsers refuse what is wrong', async () => {
  await assert.rejects(renderMermaid('flowchart TB\n  a --> end\n'));
  assert.throws(() => execFileSync('java', ['-XX:TieredStopAtLevel=1', '-jar', join(FOLDER, 'plantuml-mit.jar'), '-pipe', '-tsvg'],
    { input: '@startuml\nstate "a"b" as\n@enduml\n', stdio: 'pipe' }));
});
