import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The folder that DrawAll.java filled. */
export const FOLDER = process.env.PICTURES;

export function read(name) {
  return readFileSync(join(FOLDER, name), 'utf8');
}

/** The files with this extension, as paths within the folder. */
export function drawn(extension) {
  const names = readdirSync(FOLDER, { recursive: true }).filter((name) => name.endsWith(extension));
  assert.notEqual(names.length, 0, `nothing was drawn as ${extension}`);
  return names.sort();
}
