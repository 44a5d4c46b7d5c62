// Folders and commands for the tests. The tool is the checkout's, which the action runs by default.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const scratch = mkdtempSync(join(tmpdir(), 'statecheck-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

export const newFolder = () => mkdtempSync(join(scratch, 'folder-'));

/** Inherits so little that a test run inside a real workflow cannot reach its server. */
const inherited = {
  PATH: `${root}:${process.env.PATH}`,
  // With other settings for Java or Maven, the command would compile the samples again.
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => /^(_?JAVA|JDK|MAVEN)_/.test(name))),
  JAVA_OPTS: '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC',
  HOME: process.env.HOME,
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.invalid',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.invalid',
};

/** Resolves to the exit code and both streams as one log. */
export function bash(script, cwd, env = {}) {
  const shell = spawn('bash', ['-eo', 'pipefail', '-c', `exec 2>&1\n${script}`], {
    cwd,
    env: { ...inherited, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let log = '';
  shell.stdout.setEncoding('utf8').on('data', (text) => (log += text));
  return new Promise((resolve) => shell.on('close', (code) => resolve({ code, log })));
}

/**
 * A repository whose main has an approved lift, and whose branches sound and faulty change it.
 * The branch readme changes no behaviour. As a target, sound is a main that has moved on.
 */
export async function origin() {
  const folder = newFolder();
  await git(
    `git init -q -b main
     cp "${root}/acceptance/src/fixtures/sound/example/Lift.java" .
     statecheck approve .
     git add -A && git commit -qm base
     git switch -qc sound
     sed -i 's/.ignore(Action.CALL)/.on(Action.CALL, State.WAITING)/' Lift.java
     statecheck approve .
     git commit -qam sound
     git switch -qc faulty main
     cp "${root}/acceptance/src/fixtures/faulty/example/Lift.java" .
     git commit -qam faulty
     git switch -qc readme main
     for line in one two; do echo $line >>README && git add -A && git commit -qm $line; done
     git switch -q main`,
    folder,
  );
  return folder;
}

/** Resolves to what a script of git commands prints. It must succeed. */
export async function git(script, cwd) {
  const { code, log } = await bash(script, cwd);
  if (code !== 0) throw new Error(log);
  return log.trim();
}

/** Fills a folder with a shallow clone of a branch or, given a target, of its merge into that. */
export async function checkOut(from, folder, branch, target) {
  if (target) {
    await git(`git switch -qC merge ${target} && git merge -q --no-ff -m merge ${branch}`, from);
  }
  await git(`git clone -q --depth 1 -b ${target ? 'merge' : branch} "file://${from}" "${folder}"`);
}
