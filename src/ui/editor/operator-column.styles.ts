import { css } from 'lit';

export const operatorColumnStyles = css`
  :host {
    display: grid;
  }
  section.panel {
    --tint: var(--cool);
    display: flex;
    flex-direction: column;
    gap: calc(var(--dial) / 7);
    min-width: 0;
    padding: 5px 7px 7px;
    background: linear-gradient(color-mix(in srgb, var(--tint) 7%, var(--panel)), var(--panel) 70px);
  }
  section.carrier {
    --tint: var(--accent);
  }
  section.unheard {
    --tint: #6b7589;
  }
  header {
    display: flex;
    gap: 1px;
    align-items: center;
  }
  .badge {
    flex: none;
    width: 20px;
    margin-right: 6px;
    border: 1.5px solid var(--tint);
    border-radius: 5px;
    color: var(--tint);
    font-size: 12px;
    font-weight: 700;
    line-height: 17px;
    text-align: center;
  }
  .carrier .badge {
    background: var(--tint);
    color: var(--on-accent);
  }
  .unheard .badge {
    background: none;
    color: var(--muted);
  }
  .role {
    font-size: calc(var(--name-size) + 1.5px);
    font-weight: 600;
  }
  header button {
    width: 24px;
    min-height: 24px;
    padding: 0;
    font-size: 11px;
    font-weight: 700;
  }
  header svg.icon {
    width: 14px;
  }
  mb-envelope-graph {
    flex: 1;
    min-height: 76px;
  }
  .knobs {
    display: grid;
    grid-template-columns: repeat(5, minmax(0, 1fr));
  }
  .switch {
    display: grid;
    grid-template-rows: 14px 1fr 14px;
    place-items: center;
    color: var(--muted);
    font-size: var(--name-size);
    line-height: 14px;
  }
  .switch button {
    width: calc(var(--dial) * 0.75);
    min-height: calc(var(--dial) * 0.62);
    padding: 0;
    color: var(--muted);
    font-size: var(--name-size);
    font-weight: 700;
  }
  .switch button[aria-pressed='true'] {
    border-color: var(--tint);
    background: color-mix(in srgb, var(--tint) 16%, var(--panel));
    color: var(--text);
  }
  .choice {
    gap: 0;
    border: 1px solid var(--line);
    background: var(--well);
  }
  .choice label {
    height: max(24px, var(--dial) * 0.6);
    border-color: transparent;
    border-radius: 5px;
    background: none;
  }
  .choice label:first-child {
    flex: 1.5 1 0;
    font-size: 8.5px;
    font-weight: 600;
    line-height: 1.05;
    text-align: center;
  }
  .choice label:first-child:has(:checked) {
    border-color: transparent;
    background: var(--raised);
    color: var(--text);
  }
  .choice label:not(:hover, :has(:checked)) svg {
    opacity: 0.65;
  }
  .choice svg {
    width: min(74%, 26px);
    overflow: visible;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.1;
    stroke-linejoin: round;
  }
  @media (pointer: coarse) {
    header button {
      width: 30px;
      min-height: 30px;
    }
  }
  @container voice (width < 940px) {
    header {
      flex-wrap: wrap;
      row-gap: 2px;
    }
    header .role {
      flex: 1 0 calc(100% - 30px);
    }
    header button {
      flex: 1 1 20%;
    }
    .knobs {
      display: flex;
      flex-wrap: wrap;
      justify-content: center;
      row-gap: 4px;
    }
    .knobs > * {
      width: 33%;
    }
    .choice {
      display: grid;
      grid-template-columns: repeat(5, 1fr);
    }
    .choice label:first-child {
      grid-row: span 2;
      height: auto;
    }
  }
`;
