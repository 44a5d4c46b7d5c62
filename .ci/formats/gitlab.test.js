import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'yaml';
import { bash, newFolder, origin, root } from './workspace.js';

const page = readFileSync(join(root, 'docs/ci.md'), 'utf8');
const job = parse(page.match(/^## GitLab$[^]*?```yaml\n([^]*?)```/m)[1]).statecheck;
const ORIGIN = await origin();

for (const [branch, expected] of [['sound', 0], ['faulty', 1]]) {
  test(`the recipe in the docs on a ${branch} merge request`, async () => {
    const folder = newFolder();
    await bash(`git clone -q --depth 1 -b ${branch} "file://$ORIGIN" .`, folder, { ORIGIN });
    const base = (await bash('git rev-parse main', ORIGIN)).log.trim();

    const { code, log } = await bash(job.script.join('\n'), folder, {
      CI_PROJECT_DIR: folder,
      CI_MERGE_REQUEST_DIFF_BASE_SHA: base,
    });

    assert.equal(code, expected, log);
    const { when, reports, paths } = job.artifacts;
    const read = (file) => readFileSync(join(folder, file), 'utf8');
    assert.equal(when, 'always');
    assert.deepEqual(
      JSON.parse(read(reports.codequality)).map((issue) => issue.location.path).slice(0, 1),
      expected ? ['Lift.java'] : []);
    assert.equal(read(reports.junit).includes('<failure '), expected === 1);
    assert.match(read(paths[0]), /MOVING/);
  });
}
