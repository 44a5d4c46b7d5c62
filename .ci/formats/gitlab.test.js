import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'yaml';
import { bash, checkOut, git, newFolder, origin, root } from './workspace.js';

const page = readFileSync(join(root, 'docs/ci.md'), 'utf8');
const job = parse(page.match(/^## GitLab$[^]*?```yaml\n([^]*?)```/m)[1]).statecheck;
const ORIGIN = await origin();

/** Runs the job in a shallow clone. Given a target, it is a merged-results pipeline. */
async function pipeline(branch, target) {
  const folder = newFolder();
  await checkOut(ORIGIN, folder, branch, target);
  const ended = await bash(job.script.join('\n'), folder, {
    CI_PROJECT_DIR: folder,
    CI_MERGE_REQUEST_DIFF_BASE_SHA: await git('git rev-parse main', ORIGIN),
    CI_MERGE_REQUEST_TARGET_BRANCH_SHA: target ? await git(`git rev-parse ${target}`, ORIGIN) : '',
  });
  return { ...ended, read: (file) => readFileSync(join(folder, file), 'utf8') };
}

test("in a merged-results pipeline, the target's changes are not the merge request's", async () => {
  const { code, log, read } = await pipeline('readme', 'sound');

  assert.equal(code, 0, log);
  assert.match(read(job.artifacts.paths[0]), /no change in behaviour/);
});

for (const [branch, expected] of [['sound', 0], ['faulty', 1]]) {
  test(`the recipe in the docs on a ${branch} merge request`, async () => {
    const { code, log, read } = await pipeline(branch);

    assert.equal(code, expected, log);
    const { when, reports, paths } = job.artifacts;
    assert.equal(when, 'always');
    assert.deepEqual(
      JSON.parse(read(reports.codequality)).map((issue) => issue.location.path).slice(0, 1),
      expected ? ['Lift.java'] : []);
    assert.equal(read(reports.junit).includes('<failure '), expected === 1);
    assert.match(read(paths[0]), /MOVING/);
  });
}
