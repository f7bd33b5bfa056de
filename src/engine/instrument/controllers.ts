export { CENTRE, Controller } from '../../basics/midi.ts';
