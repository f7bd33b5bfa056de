/** An instrument of a Saturn or DS sample bank. */
export interface SampledVoice {
  readonly kind: 'sampled';
  readonly name: string;
}
