// The report, opened from a file and used as a reader would.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, afterEach, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { launch } from './browser.js';
import { FOLDER, read } from './drawn.js';

let browser;
let page;
let complaints;

before(async () => {
  browser = await launch();
});
after(() => browser.close());
afterEach(async () => {
  await page.context().close();
  assert.deepEqual(complaints, []);
});

async function open(file, spec, options = {}) {
  const url = pathToFileURL(join(FOLDER, file)).href;
  page = await (await browser.newContext({ offline: true, ...options })).newPage();
  complaints = [];
  page.on('pageerror', (error) => complaints.push(error.stack));
  page.on('console', (message) => complaints.push(message.text()));
  page.on('request', (request) => request.url().startsWith(url) || complaints.push(request.url()));
  await page.goto(spec ? `${url}#${new URLSearchParams({ spec })}` : url);
}

async function press(...keys) {
  for (const key of keys) {
    await page.keyboard.press(key);
  }
}

const texts = (selector) => page.locator(selector).allTextContents();
const litStates = () => texts('.node.now text:first-of-type');

test('a finding is stepped through on the diagram', async () => {
  await open('fixtures.html', 'call');
  assert.deepEqual(await texts('.verdict'), ['✗ violated']);
  assert.deepEqual(await litStates(), ['Idle']);
  await press('ArrowRight');
  assert.deepEqual(await litStates(), ['Dialling']);
  assert.deepEqual(await texts('svg .input.now'), ['\nDIAL\n']);
  assert.deepEqual(await texts('.state dd'), ['Dialling', 'the answer to ring("1")', 'the timer for GAVE_UP']);
  await press('End');
  assert.match((await texts('[aria-current=step]'))[0], /BUSY → dropped/);
  await page.getByRole('button', { name: /Parked is never reached/ }).click();
  assert.deepEqual(await litStates(), []);
  assert.match((await texts('.finding .body'))[0], /^help: add a handler/);
  await page.getByRole('button', { name: /does not handle BUSY/ }).click();
  assert.deepEqual(await litStates(), ['Idle']);
});

test('any next input can be chosen, and taken back', async () => {
  await open('fixtures.html', 'call');
  await press('e');
  assert.deepEqual(await texts('.inputs > .choice .input'), ['DIAL', 'REDIAL']);
  await press('2');
  await page.locator('.choice', { hasText: 'ANSWERED' }).first().click();
  assert.deepEqual(await litStates(), ['QUIET']);
  assert.match((await texts('[aria-current=step] .notes'))[0], /calls meter\(\); calls click\(\)/);
  await press('ArrowLeft');
  await page.locator('.choice', { hasText: '→ Ended' }).click();
  assert.deepEqual(await texts('.steps .input'), ['start', 'REDIAL', 'GAVE_UP']);
  assert.deepEqual(await texts('.state dt'), ['final state', 'waits for']);
  await page.getByRole('button', { name: 'Start again' }).click();
  assert.deepEqual(await litStates(), ['Idle']);
});

test('the matrix tells handled, ignored and unhandled apart', async () => {
  await open('fixtures.html', 'call');
  assert.deepEqual(await texts('tbody tr:has(th:text-is("Dialling")) td'), [
    'ignored', 'ignored', 'ignored', 'ignored', 'handled→ Talking', 'unhandled', 'handled→ Ended']);
  assert.equal(await page.locator('td.unhandled.arrives').count(), 1);
});

test('a composition has an overview, a sequence and a state for each feature', async () => {
  await open('fixtures.html', 'service');
  await press('End');
  assert.deepEqual(await litStates(), ['WAITING', 'UP', 'Hits']);
  await page.getByRole('button', { name: 'Overview' }).click();
  assert.ok((await texts('svg .label text')).includes('sends Ping'));
  await page.getByRole('button', { name: 'Sequence' }).click();
  assert.ok((await texts('svg .now text')).some((text) => text.endsWith('is lost')));
  await page.getByRole('button', { name: 'Explore from this step' }).click();
  assert.ok((await texts('.choice .input')).includes('Shutdown'));
  assert.equal(await page.locator('.matrix').count(), 3);
});

test('an incomplete spec claims nothing about the rest', async () => {
  await open('fixtures.html', 'endless');
  assert.deepEqual(await texts('.verdict'), ['? incomplete']);
  assert.match((await texts('main .notice'))[0], /^Incomplete: gave up at 100 configurations/);
  assert.doesNotMatch((await texts('main'))[0], /unreachable|never arrives|verified/);
  await press(...Array(110).fill('1'));
  assert.deepEqual(await texts('.inputs .notice'), ['The search gave up before it got here.']);
});

test('a recorded run is stepped through, and is flagged where it leaves the graph', async () => {
  await open('lamp.html');
  assert.deepEqual(await texts('.steps .result'), ['→ OFF', '→ ignored', '→ ON', '→ BROKEN']);
  await press('ArrowRight', 'ArrowRight');
  assert.deepEqual(await litStates(), ['ON']);
  assert.equal(await page.locator('.arrow.now').count(), 1);
  await press('End');
  assert.match((await texts('.state .notice'))[0], /never reaches BROKEN/);
});

test('a history is opened from the page, and a wrong file is explained', async () => {
  await open('fixtures.html', 'lamp');
  await press('h');
  const choose = async (text, expected) => {
    await page.setInputFiles('input', { name: 'run.json', mimeType: 'text/plain', buffer: Buffer.from(text) });
    await page.getByText(expected).waitFor();
  };
  const run = read('lamp.json');
  await choose(run.slice(0, 200), 'run.json is not a history');
  await choose(run.replace('"formatVersion": 1', '"formatVersion": 2'), 'has format version 2');
  await choose(run.replaceAll('"states"', '"other"'), 'run.json is not a history');
  await choose(run.replace('"lamp"', '"door"'), 'is a run of “door”');
  await choose(run, 'run.json: 3 steps');
  assert.deepEqual(await litStates(), ['OFF']);
});

test('hostile names and values stay text', async () => {
  await open('fixtures.html', '1. <b>"x"; y::z\\\n::error');
  assert.match((await texts('h1'))[0], /^1\. <b>"x"/);
  await press('e');
  await page.locator('.choice', { hasText: '<script>' }).click();
  assert.deepEqual(await texts('.state dd'), ['end(text="<script>window.hacked = 1</script>")']);
  await press('v');
  assert.equal(await page.locator('main :is(script, img, b, i)').count(), 0);
  assert.equal(await page.evaluate(() => window.hacked), undefined);
});

test('it follows the system\'s theme, in the diagram too, and a key switches it', async () => {
  await open('fixtures.html', 'lamp', { colorScheme: 'dark' });
  const paper = () => page.locator('svg > .f-paper').evaluate((rect) => getComputedStyle(rect).fill);
  assert.equal(await paper(), 'rgb(21, 27, 35)');
  await press('t');
  assert.equal(await paper(), 'rgb(255, 255, 255)');
});

test('the focus stays among the inputs while exploring with Enter', async () => {
  await open('fixtures.html', 'lamp');
  await page.locator('.choice').focus();
  await press('Enter', 'Enter', 'Enter');
  assert.deepEqual(await texts('.steps .result'), ['→ OFF', '→ ON', '→ OFF', '→ ON']);
  await press('?');
  assert.ok(await page.getByRole('dialog').isVisible());
  await press('Escape');
  assert.ok(await page.getByRole('dialog').isHidden());
});

test('every sample opens from the keyboard, with its state lit in each view', async () => {
  await open('samples.html');
  await page.locator('nav a').first().click();
  const names = await texts('nav a > span:last-child');
  assert.ok(names.includes('shop'));
  for (const name of names) {
    await page.getByRole('heading', { name, exact: true }).waitFor();
    await press('f', 'End', 'e', '1');
    for (const view of await texts('.stage .tabs button')) {
      assert.notEqual((await litStates()).length, 0, `${name}, ${view}`);
      await press('v');
    }
    await press('j');
  }
});
