import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** Something to time. `run` plays the whole log once and returns the CPU milliseconds. */
export interface Contender {
  readonly name: string;
  run(): number;
}

/** Where the Audacious packages were unpacked, if they are not installed. */
const AUDACIOUS_ROOT = process.env.AUDACIOUS_ROOT ?? '/';

function peer(name: string, host: string, folder: string, flags: string[], options: string[]): Contender[] {
  const program = join(folder, host);
  if (spawnSync('g++', ['-O2', '-std=c++17', `bench/fm/${host}.cpp`, '-o', program, ...flags]).status !== 0) {
    console.log(`${name}: not installed`);
    return [];
  }
  return [{ name, run: () => Number(execFileSync(program, options, { encoding: 'utf8' })) }];
}

function audacious(folder: string, file: string, seconds: number): Contender[] {
  const machine = spawnSync('g++', ['-dumpmachine'], { encoding: 'utf8' }).stdout?.trim() ?? '';
  const libraries = join(AUDACIOUS_ROOT, 'usr/lib', machine);
  const plugin = join(libraries, 'audacious/Input/console.so');
  const name = 'Audacious (Gens core, native, inexact)';
  if (!existsSync(plugin)) {
    console.log(`${name}: not installed`);
    return [];
  }
  const includes = ['', machine].map((part) => `-I${join(AUDACIOUS_ROOT, 'usr/include', part)}`);
  const linking = [`-L${libraries}`, `-Wl,--disable-new-dtags,-rpath,${libraries}`, '-laudcore', '-ldl', '-rdynamic'];
  return peer(name, 'audacious-host', folder, [...includes, ...linking], [file, String(seconds), plugin]);
}

/** The native players that are installed, with their hosts built in `folder`. */
export function nativePeers(folder: string, file: string, seconds: number): Contender[] {
  return [
    ...audacious(folder, file, seconds),
    ...peer('libgme (native, inexact)', 'gme-host', folder, ['-lgme'], [file, String(seconds)]),
  ];
}
