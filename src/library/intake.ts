import type { PatchVoice } from '../voices/formats/codec.ts';
import { fingerprint } from '../voices/identity.ts';
import { type Entry, fromStored, isFactory, newEntry, newId, type Source, type StoredEntry } from './entry.ts';
import type { Library } from './library.ts';
import type { Finding } from './reading.ts';
import { sameData } from './same-data.ts';

const ENTRIES_A_TURN = 250;

const fingerprints = new WeakMap<PatchVoice, string>();

function fingerprintOf(voice: PatchVoice): string {
  const known = fingerprints.get(voice) ?? fingerprint(voice);
  fingerprints.set(voice, known);
  return known;
}

function namedPrint(voice: PatchVoice): string {
  return `${fingerprintOf(voice)} ${voice.name}`;
}

/** One import: adds what the library lacks, and keeps count for the summary. It never replaces a sound. */
export class Intake {
  readonly added: Entry[] = [];
  /** The entries that were found again. */
  readonly copies: Entry[] = [];
  /** How many entries got stars, tags or edits from a backup. */
  updated = 0;
  readonly failures: string[] = [];
  readonly warnings: string[] = [];
  readonly setups: { data: unknown; fileName: string }[] = [];

  readonly #library: Library;
  readonly #time = Date.now();
  /** Entry IDs by fingerprint, with and without the name. */
  readonly #known = new Map<string, string>();
  readonly #knownKinds = new Set<PatchVoice['kind']>();

  constructor(library: Library) {
    this.#library = library;
  }

  async take(findings: readonly Finding[]): Promise<void> {
    const before = this.added.length;
    for (const finding of findings) {
      if (finding.kind === 'voice') await this.#takeVoice(finding.voice, finding.source);
      else if (finding.kind === 'entry') await this.#restore(finding.entry);
      else if (finding.kind === 'setups') this.setups.push(finding);
      else (finding.kind === 'failure' ? this.failures : this.warnings).push(finding.sentence);
    }
    this.#library.add(this.added.slice(before));
    await this.#library.flush();
  }

  /** A kind at a time, because a kit's fingerprint needs all its samples. */
  async #find(voice: PatchVoice, key: string): Promise<Entry | undefined> {
    if (!this.#knownKinds.has(voice.kind)) {
      this.#knownKinds.add(voice.kind);
      for (const [index, entry] of this.#library.entries.entries()) {
        if (entry.voice.kind === voice.kind) this.#know(entry);
        if ((index + 1) % ENTRIES_A_TURN === 0) await new Promise((resolve) => setTimeout(resolve));
      }
    }
    const id = this.#known.get(key);
    return id === undefined ? undefined : (this.#library.get(id) ?? this.added.findLast((entry) => entry.id === id));
  }

  #know({ id, voice }: Entry): void {
    this.#known.set(fingerprintOf(voice), id).set(namedPrint(voice), id);
  }

  async #takeVoice(voice: PatchVoice, source: Source): Promise<void> {
    const copy = await this.#find(voice, fingerprintOf(voice));
    const entry = copy ?? newEntry(voice, source, this.#time);
    (copy ? this.copies : this.added).push(entry);
    if (!copy) this.#know(entry);
  }

  /** A backup may hold one sound many times on purpose, so its entries are never copies of each other. */
  async #restore(stored: StoredEntry): Promise<void> {
    const namesake = this.#library.get(stored.id);
    const entry = fromStored(stored, stored.voice === null && namesake && isFactory(namesake) ? namesake : undefined);
    if (!entry) return;
    const home =
      namesake && sameData(namesake.voice, entry.voice)
        ? namesake
        : await this.#find(entry.voice, namedPrint(entry.voice));
    if (home && (home === namesake || !isFactory(home))) await this.#merge(home, entry);
    else this.added.push(namesake ? { ...entry, id: newId() } : entry);
  }

  async #merge(home: Entry, { draft, tags, starred, source }: Entry): Promise<void> {
    const change = {
      ...(starred && !home.starred && { starred }),
      ...(tags.some((tag) => !home.tags.includes(tag)) && { tags: [...new Set([...home.tags, ...tags])] }),
      ...(draft && !home.draft && { draft }),
    };
    if (Object.keys(change).length > 0) {
      if (change.draft) this.#library.checkOut(home.id);
      this.#library.update(home.id, change);
      this.updated++;
    } else this.copies.push(home);
    if (draft && home.draft && !sameData(draft, home.draft)) {
      await this.#takeVoice(draft, isFactory(home) ? { kind: 'made', label: home.voice.name } : source);
    }
  }
}
