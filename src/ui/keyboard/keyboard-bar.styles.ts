import { css } from 'lit';

export const keyboardBarStyles = css`
  :host {
    display: grid;
    grid-template: 'side wheels keys' minmax(0, 1fr) / 224px auto minmax(0, 1fr);
    gap: 6px 10px;
    padding: 5px 8px 6px;
  }
  .side {
    display: grid;
    grid-area: side;
    grid-template-columns: minmax(0, 1fr);
    align-content: space-evenly;
    gap: 3px;
  }
  .side .row {
    gap: 4px;
  }
  .side button {
    min-height: 28px;
  }
  .side span.grow {
    padding-left: 4px;
  }
  .octave {
    width: 80px;
    text-align: center;
    white-space: nowrap;
  }
  .record svg {
    fill: var(--bad);
    stroke: none;
  }
  .take {
    color: var(--accent);
  }
  mb-wheels {
    grid-area: wheels;
    padding-top: 2px;
  }
  .keys {
    position: relative;
    grid-area: keys;
  }
  mb-keyboard {
    height: 100%;
  }
  .invitation {
    position: absolute;
    z-index: 2;
    top: 4px;
    left: 50%;
    gap: 14px;
    padding: 7px 16px 7px 7px;
    border: 1px solid var(--edge);
    border-radius: 10px;
    background: var(--panel);
    box-shadow: 0 4px 18px rgb(0 0 0 / 60%);
    font-size: 14px;
    white-space: nowrap;
    translate: -50%;
  }
  .invitation button {
    min-height: 34px;
    padding: 0 18px;
  }
  @media (min-width: 1600px) {
    :host {
      grid-template-columns: 274px auto minmax(0, 1fr);
    }
  }
  @media (max-width: 999px) {
    :host {
      grid-template: 'side side' auto 'wheels keys' minmax(0, 1fr) / auto minmax(0, 1fr);
    }
    .side {
      grid-template-columns: repeat(3, minmax(0, 1fr));
      gap: 20px;
    }
    .side button {
      min-height: 36px;
    }
  }
`;
