import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'yaml';
import { mockGitHub, TOKEN } from './mock-github.js';
import { bash, checkOut, git, newFolder, origin, root } from './workspace.js';

const action = parse(readFileSync(join(root, 'action.yml'), 'utf8'));
const ORIGIN = await origin();
const commit = (ref) => git(`git rev-parse ${ref}`, ORIGIN);

/** Runs action.yml's step as a runner would, in a shallow checkout of the branch's merge or its head. */
async function run(github, branch, options = {}) {
  const { inputs = {}, from = 'acme/lift', event = 'pull_request', target = 'main', head, prepare = '' } = options;
  const folder = newFolder();
  await checkOut(ORIGIN, join(folder, 'checkout'), branch, head ? undefined : target);
  await git(prepare, join(folder, 'checkout'));
  const pull_request = {
    number: 7,
    // Beside a merge it is out of date, once the target has moved on.
    base: { sha: await commit(head ? target : 'main') },
    head: { sha: await commit(branch), repo: { full_name: from } },
  };
  writeFileSync(join(folder, 'event'), JSON.stringify(event === 'push' ? {} : { pull_request }));

  const given = { token: TOKEN, ...inputs };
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

for (const [checkout, options] of [
  ['the merge', {}],
  ['the head', { head: true }],
  ['the head, with its history', { head: true, prepare: 'git fetch -q --unshallow' }],
]) {
  test(`the target's changes are not the pull request's, in a checkout of ${checkout}`, async (t) => {
    const github = await mockGitHub(t);
    const { code, log } = await run(github, 'readme', { target: 'sound', ...options });

    assert.equal(code, 0, log);
    assert.match(github.comments[0].body, /no change in behaviour/);
    assert.doesNotMatch(log, /warning/);
  });
}

test('a shallow checkout that cannot be deepened says so, and shows no diff', async (t) => {
  const github = await mockGitHub(t);
  const prepare = 'git fetch -q --depth 1 origin sound && git remote remove origin';
  const { code, log } = await run(github, 'readme', { target: 'sound', head: true, prepare });

  assert.equal(code, 0, log);
  assert.match(github.comments[0].body, /not compared with the base. This checkout is shallow.*fetch-depth: 0/);
  assert.doesNotMatch(github.comments[0].body, /Compared with/);
});

test('the recipe for code scanning uploads what the action writes, even after a finding', () => {
  const page = readFileSync(join(root, 'docs/ci.md'), 'utf8');
  const { permissions, jobs } = parse(page.match(/^## Code scanning$[^]*?```yaml\n([^]*?)```/m)[1]);
  const [gate, upload] = jobs.statecheck.steps.slice(-2);

  assert.equal(permissions['security-events'], 'write');
  assert.deepEqual(Object.keys(gate.with).filter((input) => !(input in action.inputs)), []);
  assert.deepEqual([upload.if, upload.with.sarif_file], ['always()', gate.with.sarif]);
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
