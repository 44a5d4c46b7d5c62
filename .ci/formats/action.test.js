import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'yaml';
import { mockGitHub, TOKEN } from './mock-github.js';
import { bash, newFolder, origin, root, statecheck } from './workspace.js';

const action = parse(readFileSync(join(root, 'action.yml'), 'utf8'));
const ORIGIN = await origin();
const commit = async (ref) => (await bash(`git rev-parse ${ref}`, ORIGIN)).log.trim();

/** Runs action.yml's step as a runner would, in a shallow checkout of the branch's merge. */
async function run(github, branch, { inputs = {}, from = 'acme/lift', event = 'pull_request' } = {}) {
  const folder = newFolder();
  const checkout = await bash(
    `git -C "$ORIGIN" branch -f merge "$(git -C "$ORIGIN" commit-tree -m merge -p main -p ${branch} ${branch}^{tree})"
     git clone -q --depth 1 -b merge "file://$ORIGIN" checkout`, folder, { ORIGIN });
  assert.equal(checkout.code, 0, checkout.log);
  const pull_request = {
    number: 7,
    // Out of date, as it is once the target branch has moved on.
    base: { sha: '0'.repeat(40) },
    head: { sha: await commit(branch), repo: { full_name: from } },
  };
  writeFileSync(join(folder, 'event'), JSON.stringify(event === 'push' ? {} : { pull_request }));

  const given = { token: TOKEN, statecheck, ...inputs };
  const [step] = action.runs.steps;
  const env = Object.entries(step.env).map(([variable, expression]) => {
    const name = expression.match(/^\$\{\{ inputs\.([\w-]+) }}$/)[1];
    return [variable, given[name] ?? action.inputs[name].default];
  });
  const ended = await bash(step.run, join(folder, 'checkout'), {
    ...Object.fromEntries(env),
    GITHUB_ACTIONS: 'true',
    GITHUB_ACTION_PATH: root,
    GITHUB_API_URL: github.url,
    GITHUB_EVENT_NAME: event,
    GITHUB_EVENT_PATH: join(folder, 'event'),
    GITHUB_OUTPUT: join(folder, 'output'),
    GITHUB_REPOSITORY: 'acme/lift',
    GITHUB_STEP_SUMMARY: join(folder, 'summary'),
  });
  assert.equal(readFileSync(join(folder, 'output'), 'utf8'), `exit-code=${ended.code}\n`, ended.log);
  assert.ok(!ended.log.includes(TOKEN));
  return { ...ended, folder, summary: readFileSync(join(folder, 'summary'), 'utf8') };
}

function script(text) {
  const file = join(newFolder(), 'statecheck');
  writeFileSync(file, `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  return file;
}

test('it gates, and keeps one comment up to date', async (t) => {
  const github = await mockGitHub(t);

  const red = await run(github, 'faulty', { inputs: { sarif: 'out/a b.sarif', args: '--timeout 30' } });
  assert.equal(red.code, 1, red.log);
  assert.match(red.log, /^::error file=Lift.java,line=\d+,title=lift%3A MOVING does not handle CALL/m);
  assert.ok(existsSync(join(red.folder, 'checkout/out/a b.sarif')));
  assert.match(github.comments[0].body, /MOVING does not handle CALL/);

  const green = await run(github, 'sound');
  assert.equal(green.code, 0, green.log);
  assert.equal(github.comments.length, 1);
  assert.match(github.comments[0].body, /```mermaid/);
  assert.doesNotMatch(github.comments[0].body, /does not handle/);

  const unbuilt = await run(github, 'sound', { inputs: { path: 'no such folder' } });
  assert.equal(unbuilt.code, 2);
  assert.equal(github.comments.length, 1);
  assert.match(github.comments[0].body, /❌[^]*no such folder/);
});

test('on a fork the step summary has it all', async (t) => {
  const github = await mockGitHub(t);
  const { code, log, summary } = await run(github, 'sound', { from: 'other/lift' });

  assert.equal(code, 0, log);
  assert.deepEqual(github.requests, []);
  assert.match(log, /^::notice .*fork/m);
  assert.match(summary, /1 spec verified[^]*```mermaid/);
});

test('a refused comment is a warning, and the verdict stands', async (t) => {
  const github = await mockGitHub(t, { readOnly: true });
  const { code, log } = await run(github, 'sound');

  assert.equal(code, 0, log);
  assert.match(log, /^::warning .*pull-requests: write/m);
});

test('an unknown base leaves the verdict alone, and says so', async (t) => {
  const github = await mockGitHub(t);
  const { code } = await run(github, 'faulty', { inputs: { base: 'nowhere' } });

  assert.equal(code, 1);
  assert.match(github.comments[0].body, /does not handle CALL[^]*not compared with the base/);
});

test('a push gates without a comment', async (t) => {
  const github = await mockGitHub(t);
  const { code, summary } = await run(github, 'faulty', { event: 'push' });

  assert.equal(code, 1);
  assert.match(summary, /does not handle CALL/);
  assert.deepEqual(github.requests, []);
});

test('a crash is red, and the command never has the token', async (t) => {
  const github = await mockGitHub(t);
  const { code } = await run(github, 'sound', { inputs: { statecheck: script('env; exit 137') } });

  assert.equal(code, 137);
  assert.match(github.comments[0].body, /❌ statecheck did not finish/);
});

for (const login of [undefined, 'maintainer']) {
  test(`it finds its own comment among many, as ${login ?? 'a workflow'}`, async (t) => {
    const github = await mockGitHub(t, { login });
    const crash = (code, key = 'default') =>
      run(github, 'sound', { inputs: { statecheck: script(`exit ${code}`), 'comment-key': key } });
    await crash(10);
    const { body } = github.comments[0];
    const copies = Array.from({ length: 150 }, (_, id) => ({ id, body, user: { login: 'x', type: 'User' } }));
    github.comments.unshift(...copies);

    await crash(11);
    await crash(12, 'another --> job');

    assert.ok(copies.every((copy) => copy.body === body));
    assert.deepEqual(github.comments.slice(150).map((c) => c.body.match(/code (\d+)/)[1]), ['11', '12']);
  });
}
