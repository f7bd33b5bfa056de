import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

/** A folder may import itself, and those of a later row. */
const LAYERS = [
  ['ui', 'cli', 'index.ts'],
  ['jobs'],
  ['audio', 'library'],
  ['midi'],
  ['engine'],
  ['songs'],
  ['voices'],
  ['chips', 'files'],
  ['basics'],
];
const PORTABLE_PACKAGES = ['fflate', 'midi-file', 'valibot'];
const PLATFORM =
  /\b(window|document|navigator|process|performance|localStorage|indexedDB)\.|\b(AudioContext|setTimeout|structuredClone|Buffer)[.(]/;

const files = readdirSync('src', { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.ts'));
const codeOf = (path) => readFileSync(`src/${path}`, 'utf8').replace(/\/\*[\s\S]*?\*\/|\/\/ .*/g, '');
const folderOf = (path) => path.split('/')[0];
const depthOf = (path) => LAYERS.findIndex((row) => row.includes(folderOf(path)));

/** Paths from `src`, and package names. */
function importsOf(path, { types = true } = {}) {
  const code = types ? codeOf(path) : codeOf(path).replace(/^(im|ex)port type [^;]*;/gm, '');
  return [...code.matchAll(/(?:^(?:import|export)\b[^;']*? from |^import |\bimport\()'([^'?]+)/gm)].map(([, name]) =>
    name.startsWith('.') ? posix.join(posix.dirname(path), name) : name,
  );
}

function reachedFrom(path, reached = new Set()) {
  if (!reached.has(path) && reached.add(path) && files.includes(path)) {
    for (const next of importsOf(path, { types: false })) reachedFrom(next, reached);
  }
  return reached;
}

test('imports point one way', () => {
  expect(files.filter((path) => depthOf(path) < 0)).toEqual([]);
  const edges = files.flatMap((path) =>
    importsOf(path)
      .filter((name) => files.includes(name))
      .map((name) => [path, name]),
  );
  expect(edges.length).toBeGreaterThan(files.length);
  expect(edges.filter(([from, to]) => folderOf(from) !== folderOf(to) && depthOf(to) <= depthOf(from))).toEqual([]);
});

test('from the engine down there is no browser and no Node', () => {
  const portable = files.filter((path) => depthOf(path) >= depthOf('engine'));
  const foreign = (name) => !files.includes(name) && !PORTABLE_PACKAGES.includes(name);
  expect(
    portable.flatMap((path) =>
      importsOf(path)
        .filter(foreign)
        .map((name) => `${path}: ${name}`),
    ),
  ).toEqual([]);
  expect(portable.filter((path) => PLATFORM.test(codeOf(path).replace(/'.*?'|`.*?`/g, '')))).toEqual([]);
});

test('one module touches webmidi', () => {
  expect(files.filter((path) => importsOf(path).includes('webmidi'))).toEqual(['midi/ports.ts']);
});

test('the worklet carries the drivers, and no parser, factory voice or package', () => {
  const reached = [...reachedFrom('audio/worklet.ts')];
  expect(reached).toContain('songs/smps/play.ts');
  expect(
    reached.filter((path) => !files.includes(path) || /\/format\.ts$|^voices\/factory|^files\/text/.test(path)),
  ).toEqual([]);
});
