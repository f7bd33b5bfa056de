// What the page loads once a port is chosen.
export { DEVICES } from '../devices/table.ts';
export { arrange } from '../output/arrangement.ts';
export { Bridge } from './bridge.ts';
export { planPorts } from './plan.ts';
