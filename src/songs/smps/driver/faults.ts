/** What the driver reports through `warn`, each a clause. */
export const Fault = {
  Outside: 'the track leads outside the data, so it stops',
  Timeless: 'a loop takes no time, so the track stops',
  UnknownFlag: 'the driver has no such flag, so the track stops',
  TooDeep: 'calls are nested too deep, so the track stops',
  StrayReturn: 'a return has no call, so the track stops',
  Overflow: 'the dividing timing overflows a duration, so the note is shorter than written',
  PsgRange: 'a note is outside the PSG table, and plays at period 0',
  OtherSound: 'the track asks for another sound of the game, which is not played',
  CopyMemory: 'a flag that copies memory is skipped',
} as const;
