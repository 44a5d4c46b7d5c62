import assert from 'node:assert/strict';
import { copyFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { bash, newFolder, root } from './workspace.js';

const read = (file) => JSON.parse(readFileSync(file, 'utf8'));
const schema = 'node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
// One of the schema's own patterns is not valid in Unicode mode.
const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(read(schema));

/** Verifies, and holds the SARIF against the schema and against the same run's JSON. */
async function verify(args, cwd, expectedCode) {
  const OUT = newFolder();
  // The check `pictures` reads the samples' classes, under the same lock.
  const { code, log } = await bash(
    `flock "${root}/samples" statecheck verify --report "sarif=$OUT/sarif" --report "json=$OUT/json" ${args}`, cwd, { OUT });
  assert.equal(code, expectedCode, log);
  const sarif = read(join(OUT, 'sarif'));
  assert.ok(validate(sarif), JSON.stringify(validate.errors));

  const { tool, results: open, properties } = sarif.runs[0];
  assert.deepEqual(open.filter((result) => result.suppressions), []);
  const results = [...open, ...properties.acceptedResults];
  for (const result of results) {
    assert.ok(tool.driver.rules.find((rule) => rule.id === result.ruleId).help.text);
    const steps = result.codeFlows?.[0].threadFlows[0].locations.map((step) => step.location) ?? [];
    for (const { physicalLocation } of [...result.locations, ...steps]) {
      const path = decodeURIComponent(physicalLocation.artifactLocation.uri);
      assert.ok(existsSync(join(cwd, path)), `${path} is a file of the repository`);
    }
  }
  const prints = results.map((result) => result.partialFingerprints['statecheck/v1']);
  assert.equal(new Set(prints).size, results.length);
  const { specs } = read(join(OUT, 'json'));
  assert.deepEqual(
    results.map((r) => r.ruleId).filter((id) => !/^(incomplete|not-checked|warning)$/.test(id)).sort(),
    specs.flatMap((spec) => spec.findings.map((finding) => finding.rule)).sort());
  return { sarif, results, specs };
}

test('the sound samples', async () => {
  const { results, specs } = await verify('samples', root, 0);
  assert.ok(specs.length > 10);
  assert.deepEqual(results.filter((result) => result.level === 'error'), []);
});

test('the faulty samples', async () => {
  const { results } = await verify('samples/faulty', root, 1);
  assert.ok(results.filter((result) => result.codeFlows).length > 10);
});

test('hostile names and values, and the schema can say no', async () => {
  const folder = newFolder();
  mkdirSync(join(folder, '.git'));
  mkdirSync(join(folder, 'Größe #1, 100%'));
  copyFileSync(
    join(root, 'cli/src/test/resources/dev/statecheck/cli/internal/ci/Hostile.java'),
    join(folder, 'Größe #1, 100%/Hostile.java'));

  const { sarif, results } = await verify('--max-states 100 */Hostile.java', folder, 2);

  assert.deepEqual(results.map((result) => result.level), ['error', 'error', 'error', 'note']);
  results[0].level = 'fatal';
  assert.equal(validate(sarif), false);
});
