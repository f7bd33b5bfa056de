import { FIRST_NOTE } from '../program.ts';

interface DrumName {
  /** For the Sonic games, its SMPS2ASM name without the leading `d`. */
  readonly name: string | null;
  /** The nearest General MIDI drum; null for speech, chords and noises. */
  readonly key: number | null;
}

/** By note byte. */
export type DrumNames = ReadonlyMap<number, DrumName>;

/** Drums from $81 on, as `Name:key`. Either half may be missing, and `-` is a gap. */
function drums(text: string): Map<number, DrumName> {
  return new Map(
    text
      .trim()
      .split(/\s+/)
      .flatMap((item, index) => {
        const [name, key] = item.split(':');
        return item === '-' ? [] : [[FIRST_NOTE + index, { name: name || null, key: key ? Number(key) : null }]];
      }),
  );
}

const TIMPANI = 'HiTimpani:50 MidTimpani:47 LowTimpani:43 VLowTimpani:41';

export const SONIC_1_DRUMS: DrumNames = drums(`Kick:36 Snare:38 Timpani:45 - - - - ${TIMPANI}`);

export const SONIC_2_DRUMS: DrumNames = drums(`
  Kick:36 Snare:38 Clap:39 Scratch:29 Timpani:45 HiTom:41 VLowClap:64 ${TIMPANI}
  MidTom:50 LowTom:47 FloorTom:45 HiClap:60 MidClap:61 LowClap:63`);

const SONIC_3_FIRST = `
  SnareS3:38 HighTom:50 MidTomS3:47 LowTomS3:45 FloorTomS3:41 KickS3:36 MuffledSnare:40 CrashCymbal:49 RideCymbal:51
  LowMetalHit:68 MetalHit:68 HighMetalHit:56 HigherMetalHit:67 MidMetalHit:67 ClapS3:39 ElectricHighTom:50
  ElectricMidTom:47 ElectricLowTom:45 ElectricFloorTom:41 TightSnare:40 MidpitchSnare:40 LooseSnare:40 LooserSnare:40
  HiTimpaniS3:47 LowTimpaniS3:43 MidTimpaniS3:41 QuickLooseSnare:40 Click:37 PowerKick:35 QuickGlassCrash:57`;

export const SONIC_3_DRUMS: DrumNames = drums(`${SONIC_3_FIRST}
  GlassCrashSnare:57 GlassCrash:57 GlassCrashKick:57 QuietGlassCrash:57 OddSnareKick:40 KickExtraBass:35 ComeOn
  DanceSnare:40 LooseKick:35 ModLooseKick:35 Woo Go SnareGo PowerTom:45 HiWoodBlock:76 LowWoodBlock:77 HiHitDrum:65
  LowHitDrum:66 MetalCrashHit:57 EchoedClapHit:39 LowerEchoedClapHit:39 HipHopHitKick:35 HipHopHitPowerKick:35 BassHey
  DanceStyleKick:35 HipHopHitKick2:35 HipHopHitKick3:35 ReverseFadingWind ScratchS3:40 LooseSnareNoise PowerKick2:35
  CrashingNoiseWoo QuickHit KickHey PowerKickHit:35 LowPowerKickHit:35 LowerPowerKickHit:35 LowestPowerKickHit:35`);

export const SONIC_3D_DRUMS: DrumNames = drums(`${SONIC_3_FIRST} FinalFightMetalCrash:57 IntroKick:35`);

export const CHAOTIX_DRUMS: DrumNames = drums(
  ':35 :40 :55 :53 :50 :47 :43 :42 :49 :39 :36 :38 :81 :37 :56 :76 :77 :60 :61 :45 :41 Silence',
);

/** The keys of these two games are guesses from each sample's length and spectrum. */
export const OUTRUNNERS_DRUMS: DrumNames = drums(':36 :38 - - - :45 - :37 :60 :61 :40');
export const RISTAR_DRUMS: DrumNames = drums(
  ':36 :36 :38 :35 :41 - :40 :40 :39 - - - - - - - - - - :38 :46 :42 - :35 :43 :47 :50',
);
