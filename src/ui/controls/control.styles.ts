import { css } from 'lit';

export const controlStyles = css`
  :host {
    --colour: var(--tint, var(--accent));
    position: relative;
    border-radius: var(--radius);
    user-select: none;
    -webkit-user-select: none;
  }
  :host([disabled]) {
    opacity: 0.45;
    pointer-events: none;
  }
  input[type='range'] {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    pointer-events: none;
  }
  .face {
    border-radius: inherit;
    white-space: nowrap;
    touch-action: none;
  }
  input[type='range']:focus-visible + .face:not(.pointed) {
    outline: 2px solid var(--cool);
    outline-offset: 1px;
  }
  .unit, .name {
    color: var(--muted);
  }
  .typable {
    cursor: text;
  }
  .face:hover .name, .typable:hover, input:focus + .face .name {
    color: var(--text);
  }
  input[type='text'] {
    position: absolute;
    z-index: 1;
    inset: auto 0 0;
    width: 100%;
    height: 24px;
    min-height: 0;
    padding: 0 2px;
    text-align: center;
  }

  .bar {
    position: relative;
    display: flex;
    gap: 6px;
    align-items: center;
    height: var(--height, 24px);
    padding: 0 7px;
    overflow: hidden;
    border: 1px solid var(--line);
    background:
      linear-gradient(90deg, transparent var(--from), var(--colour) 0 var(--to), transparent 0) bottom / 100% 2px no-repeat,
      linear-gradient(90deg, transparent var(--from), color-mix(in srgb, var(--colour) 15%, transparent) 0 var(--to), transparent 0),
      var(--well);
    font-size: 12px;
    cursor: ew-resize;
  }
  .bar:hover {
    border-color: var(--edge);
  }
  .bar .name {
    flex: 1;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .bar .unit {
    font-size: 11px;
  }
  .bar .raw:first-child + .unit {
    margin-left: auto;
  }
  .raw {
    font-weight: 600;
  }

  .knob {
    display: grid;
    justify-items: center;
    font-variant-numeric: normal;
    line-height: 14px;
    cursor: ns-resize;
  }
  .knob .name {
    font-size: var(--name-size, 10.5px);
  }
  .knob svg, .knob .raw {
    grid-area: 2 / 1;
    align-self: center;
  }
  .knob svg {
    width: var(--dial, 40px);
    height: var(--dial, 40px);
    margin: 1px 0 -3px;
    fill: none;
    stroke-width: 2.4;
    overflow: visible;
    stroke-linecap: round;
  }
  .knob .raw {
    margin-top: 4px;
    font-size: calc(4px + var(--dial, 40px) * 0.18);
  }
  .knob .unit {
    min-height: 14px;
    color: color-mix(in srgb, var(--text) 80%, var(--panel));
    font-size: calc(var(--name-size, 10.5px) - 0.5px);
    letter-spacing: -0.01em;
  }
  .track {
    stroke: var(--line);
  }
  .arc {
    stroke: var(--colour);
  }
  .cap {
    fill: url(#shine);
    stroke: var(--well);
    stroke-width: 0.8;
  }
  .light {
    stop-color: color-mix(in srgb, var(--edge) 55%, var(--hover));
  }
  .shade {
    stop-color: var(--raised);
  }
  .knob:hover .light {
    stop-color: var(--edge);
  }
  .pointer {
    fill: color-mix(in srgb, var(--colour) 35%, white);
    stroke: var(--panel);
    stroke-width: 1;
  }
  @media (pointer: coarse) {
    .bar {
      height: var(--height, 32px);
    }
  }
  @media (forced-colors: active) {
    .arc, .pointer {
      stroke: Highlight;
    }
    .cap {
      fill: Canvas;
    }
  }
`;
