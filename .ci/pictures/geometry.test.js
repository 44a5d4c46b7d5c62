// In each of our SVGs, from either engine, no label is clipped, covered or crossed.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { launch } from './browser.js';
import { drawn, read } from './drawn.js';

let browser;
let page;

before(async () => {
  browser = await launch();
  page = await browser.newPage();
});
after(() => browser.close());

/** Runs in the page. */
function flawsOf(source) {
  const svg = new DOMParser().parseFromString(source, 'image/svg+xml').documentElement;
  document.body.replaceChildren(svg);
  const measure = (selector) => [...svg.querySelectorAll(selector)].map((element) => {
    const { x, y, width, height } = element.getBBox();
    return { element, left: x + 1, top: y + 2, right: x + width - 1, bottom: y + height - 2 };
  });
  const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const within = (a, b) => a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
  const [paper] = measure(':scope > rect');
  const texts = measure('text');
  const boxes = measure('.node > rect:first-child, .label > rect, .group > rect');
  const flaws = [];
  texts.forEach((text, index) => {
    const flaw = (what) => flaws.push(`"${text.element.textContent}" ${what}`);
    if (!within(text, paper)) {
      flaw('is clipped');
    }
    if (texts.slice(0, index).some((other) => overlap(text, other))) {
      flaw('overlaps other text');
    }
    if (boxes.some((box) => overlap(text, box) && !within(text, box))) {
      flaw('crosses the edge of a box');
    }
  });
  for (const path of svg.querySelectorAll('.arrow > path')) {
    for (let along = 0, length = path.getTotalLength(); along < length; along += 6) {
      const { x, y } = path.getPointAtLength(along);
      const hit = texts.find((text) => within({ left: x, right: x, top: y, bottom: y }, text));
      if (hit) {
        flaws.push(`"${hit.element.textContent}" is crossed by an arrow`);
        break;
      }
    }
  }
  return flaws;
}

test('no label is clipped, covered or crossed', async () => {
  const flaws = [];
  for (const name of drawn('.svg').filter((path) => !/by-plantuml|\.dot\.svg$/.test(path))) {
    flaws.push(...(await page.evaluate(flawsOf, read(name))).map((flaw) => `${name}: ${flaw}`));
  }
  assert.deepEqual(flaws, []);
});

test('a label out of place is noticed', async () => {
  const moved = read('fixtures/kinds/lamp.svg').replace(/<text x="[\d.]+"(?=[^>]*>OFF<)/, '<text x="-9"');
  assert.ok((await page.evaluate(flawsOf, moved)).includes('"OFF" is clipped'));
});
