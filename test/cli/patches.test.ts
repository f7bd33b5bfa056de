import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { zipSync } from 'fflate';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { UsageError } from '../../src/cli/output.ts';
import { addPatchesCommand } from '../../src/cli/patches.ts';
import { writePatches } from '../../src/voices/patch-formats.ts';
import { bytes, CORPUS, hasCorpus } from '../support/corpus.ts';
import { BARE_PROBE, CHIRP, PROBE, PROBE_EIF, PROBE_SMPS } from '../voices/examples.ts';

let folder = '';
const at = (path) => join(folder, path);
const fileOf = (voices, format) => writePatches(voices, format)[0].bytes;
const filesIn = (path) =>
  readdirSync(at(path), { recursive: true })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => /\.\w+$/.test(name))
    .sort();

function put(path, content) {
  mkdirSync(dirname(at(path)), { recursive: true });
  writeFileSync(at(path), content);
  return at(path);
}

function patches(...words) {
  const said = { stdout: '', stderr: '' };
  const spies = Object.keys(said).map((stream) =>
    vi.spyOn(process[stream], 'write').mockImplementation((text) => {
      said[stream] += text;
      return true;
    }),
  );
  try {
    const program = new Command().exitOverride();
    addPatchesCommand(program);
    program.parse(['patches', ...words], { from: 'user' });
    return { ...said, status: process.exitCode ?? 0 };
  } finally {
    for (const spy of spies) spy.mockRestore();
    process.exitCode = undefined;
  }
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'megabridge-'));
});
afterEach(() => rmSync(folder, { recursive: true }));

test('prints a bare bank, and says which order it assumed unless told', () => {
  const bank = put('bank.bin', bytes(PROBE_SMPS.register));
  expect(patches(bank, '--json').stderr).toMatch(/^bank\.bin: .*diagram order.*--order register/);
  const { stdout, stderr } = patches(bank, '--json', '--order', 'register');
  expect([JSON.parse(stdout), stderr]).toEqual([[BARE_PROBE], '']);
});

test('one voice becomes one file, with its losses said', () => {
  const { stderr, status } = patches(put('a.json', fileOf([PROBE], 'json')), '-o', at('a.eif'));
  expect(new Uint8Array(readFileSync(at('a.eif')))).toEqual(bytes(PROBE_EIF));
  expect([status, stderr]).toEqual([0, expect.stringContaining('does not hold vibrato depth')]);
});

test('a bank becomes a folder, which no name can leave', () => {
  const bank = put('a.opm', fileOf([PROBE, PROBE, { ...PROBE, name: '../x' }], 'opm'));
  patches(bank, '--to', 'tfi', '-o', at('out'));
  expect(filesIn('.')).toEqual(['a.opm', 'out/Probe (2).tfi', 'out/Probe.tfi', 'out/_x.tfi']);
});

test('folders and zips are mirrored, and a bad file does not stop the rest', () => {
  put('in/deep/one.eif', bytes(PROBE_EIF));
  put('in/cut.tfi', bytes('01 02'));
  put('in/readme.txt', 'Not a voice.');
  const zip = put('more.zip', zipSync({ 'two.opm': fileOf([PROBE, { ...PROBE, name: 'B' }], 'opm') }));
  const { stderr, status } = patches(at('in'), at('gone.tfi'), zip, '--to', 'vgi', '-o', at('out'));
  expect(filesIn('out')).toEqual(['deep/one.vgi', 'two/B.vgi', 'two/Probe.vgi']);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/gone\.tfi: there is no such.*\ncut\.tfi: .*needs 42 bytes/),
  ]);
  expect(stderr).not.toContain('readme');
});

test('many files become one bank, named after them, which overflows into a second', () => {
  const inputs = [
    put('Lone.eif', bytes(PROBE_EIF)),
    put('many.json', fileOf([...Array(128).fill(PROBE), CHIRP], 'json')),
  ];
  const { stderr } = patches(...inputs, '--to', 'opm', '-o', at('out/all.opm'));
  expect(filesIn('out')).toEqual(['all (2).opm', 'all.opm']);
  expect(readFileSync(at('out/all.opm'), 'utf8')).toContain('@:0 Lone\r\n');
  expect(stderr).toMatch(/PSG voices, so they are left out \(1 of 130/);
});

test.each([
  ['dx7', 'F0 43 00 00 01 1B'],
  ['tx81z', 'F0 43 00 7E'],
])('--to %s writes Yamaha SysEx', (synth, header) => {
  const { stderr } = patches(put('a.eif', bytes(PROBE_EIF)), '--to', synth, '-o', at('a.syx'));
  expect(new Uint8Array(readFileSync(at('a.syx'))).subarray(0, bytes(header).length)).toEqual(bytes(header));
  expect(stderr).toContain('SSG-EG');
});

test('an input is never overwritten, even one that could not be read', () => {
  const input = put('in/a.eif', bytes(PROBE_EIF));
  expect(() => patches(input, '-o', input)).toThrow('it is an input');
  put('in/a.tfi', 'cut');
  expect(patches(at('in'), '--to', 'tfi', '-o', at('in')).stderr).toContain('it is an input');
  expect(readFileSync(at('in/a.tfi'), 'utf8')).toBe('cut');
});

test('wrong usage is told before anything is read', () => {
  expect(() => patches('gone', '--to', 'tfi')).toThrow(UsageError);
  expect(() => patches('gone', '-o', 'a.syx')).toThrow(UsageError);
  expect(() => patches('gone', '--to', 'wav', '-o', 'a')).toThrow('The formats are');
});

test.skipIf(!hasCorpus)("a song's voices are those of its source text", () => {
  const source = join(CORPUS, 'smps/sonic2/asm/82 - EHZ.asm');
  const operatorsOf = (...words) =>
    JSON.parse(patches(source, '--json', ...words).stdout).map((voice) => voice.operators);
  expect(operatorsOf()).toEqual(operatorsOf('--format', 'smps2asm'));
});
