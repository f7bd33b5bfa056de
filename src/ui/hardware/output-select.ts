import type { TemplateResult } from 'lit';
import { select } from '../controls/select.ts';
import { changeRouting, outputIds, routing } from '../state/hardware/routing.ts';
import { portOptions } from './options.ts';

/** The main output: choosing a port here is all that it takes to hear a song on it. */
export function outputSelect(): TemplateResult {
  const { output } = routing.get();
  return select({
    label: 'MIDI output',
    title: 'The port that songs are sent to. The Hardware tab has its settings.',
    options: portOptions(outputIds.get(), output, 'No output'),
    value: output,
    choose: (name) => changeRouting({ output: name }),
  });
}
