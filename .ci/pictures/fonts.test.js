// A machine with no fonts, no display and no Graphviz, as a slim container is.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, test } from 'node:test';
import { read } from './drawn.js';

const home = mkdtempSync(join(tmpdir(), 'no-fonts'));
writeFileSync(join(home, 'fonts.conf'), '<fontconfig></fontconfig>');
copyFileSync('cli/src/test/resources/pictures/Lamp.java', join(home, 'Lamp.java'));
after(() => rmSync(home, { recursive: true }));

function draw(format) {
  const java = spawnSync('sh', ['-c', 'command -v java'], { encoding: 'utf8' }).stdout.trim();
  return spawnSync(java, ['-XX:TieredStopAtLevel=1', `-Duser.home=${home}`, '-cp', resolve('target/launcher/current/lib/*'),
    'dev.statecheck.cli.Main', 'diagram', 'Lamp.java', '--format', format],
  { cwd: home, encoding: 'utf8', env: { FONTCONFIG_FILE: join(home, 'fonts.conf') } });
}

test('SVG needs no fonts, and comes out the same', () => {
  const { stdout, stderr } = draw('svg');
  assert.equal(stderr, '');
  assert.equal(stdout, read('fixtures/kinds-built-in/lamp.svg'));
});

test('PNG says that it needs them', () => {
  const { status, stdout, stderr } = draw('png');
  assert.deepEqual({ status, stdout }, { status: 2, stdout: '' });
  assert.match(stderr, /^error: A PNG needs fonts.*\n {2}Install fontconfig.*\n$/);
});
