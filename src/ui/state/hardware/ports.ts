import { signal } from '@lit-labs/signals';
import { MidiPorts, NO_PORTS, type PortList } from '../../../midi/ports.ts';

export const ports = new MidiPorts();
export const portList = signal<PortList>(NO_PORTS);

ports.changed.add((list) => {
  if (JSON.stringify(list) !== JSON.stringify(portList.get())) portList.set(list);
});
