import { signedByte } from '../../../basics/integers.ts';
import { hex } from '../../../files/hex.ts';
import { driverStandIn } from '../../../voices/factory.ts';
import { decodeSmpsVoice, type OperatorOrder, SMPS_VOICE_SIZE } from '../../../voices/formats/smps.ts';
import { type Bank, type DrumRecord, TABLE_SIZE } from '../program.ts';
import { MAX_TABLE_ENTRIES, recordsOf, type Section, type SectionName } from './layout.ts';
import type { LocatedBank, PcmType } from './locate.ts';
import { guessPcmType, readPcmWaves, readPwmWaves, samplesOf } from './samples.ts';

/** The manual says that a timbre is written straight to the registers. Its 32X relatives use the other order. */
export const TIMBRE_ORDER: OperatorOrder = 'register';
export const MAX_TIMBRES = 128;
const DRUM_RECORD_SIZE = 8;
const ABSENT: Section = { origin: 0, bytes: new Uint8Array() };

/** The parts of a bank that its sounds share. */
export interface Resources extends Pick<Bank, 'timbres' | 'envelopes' | 'vibratos' | 'kit' | 'pcm' | 'pwm'> {
  /** The timbres from this number up are stand-ins. */
  readonly timbreCount: number;
  readonly pcmType: PcmType;
  readonly warnings: readonly string[];
}

function drumRecord([timbre, volume, key, pan, vibrato]: Uint8Array): DrumRecord {
  return { timbre, volume: signedByte(volume), key, pan, vibrato };
}

/** Without a bank there are only stand-in timbres. `chosenType` overrules the driver's header and our guess. */
export function readResources(bank: LocatedBank | undefined, chosenType?: string): Resources {
  const section = (name: SectionName): Section => bank?.layout.sections[name] ?? ABSENT;
  const timbres = recordsOf(section('timbres'), SMPS_VOICE_SIZE, MAX_TIMBRES).map((bytes, number) =>
    decodeSmpsVoice(bytes, TIMBRE_ORDER, `Timbre ${hex(number)}`),
  );
  const [pcm, pwm] = [readPcmWaves(section('pcm')), readPwmWaves(section('pwm'))];
  const isChosen = chosenType === 'linear' || chosenType === 'delta';
  const pcmType = isChosen ? chosenType : (bank?.driver?.pcmType ?? guessPcmType(pcm));
  const [damaged] = [...pcm.damaged, ...pwm.damaged];
  return {
    timbres: Array.from(
      { length: MAX_TABLE_ENTRIES },
      (_, number) => timbres[number] ?? driverStandIn(number % MAX_TIMBRES),
    ),
    timbreCount: timbres.length,
    envelopes: recordsOf(section('envelopes'), TABLE_SIZE, MAX_TABLE_ENTRIES - 1),
    vibratos: recordsOf(section('vibratos'), TABLE_SIZE, MAX_TABLE_ENTRIES - 1),
    kit: recordsOf(section('kit'), DRUM_RECORD_SIZE, MAX_TABLE_ENTRIES).map(drumRecord),
    pcm: samplesOf(pcm, 'PCM', pcmType),
    pwm: samplesOf(pwm, 'PWM', 'linear'),
    pcmType,
    warnings: damaged === undefined ? [] : [`The sample record at offset ${hex(damaged, 4)} is damaged or cut short.`],
  };
}
