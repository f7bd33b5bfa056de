import { css } from 'lit';

export const channelRowStyles = css`
  :host {
    overflow: auto;
  }
  ul {
    display: flex;
    flex-direction: column;
    min-height: 100%;
    padding: 0;
    list-style: none;
  }
  li {
    display: flex;
    flex: 1 0 25px;
    gap: 4px;
    align-items: center;
    max-height: 36px;
  }
  .name {
    flex: 0 0 calc(var(--name-length) * 1ch + 10px);
    padding-left: 7px;
    border-left: 3px solid var(--colour);
    font-weight: 600;
  }
  .unheard .name {
    border-color: var(--edge);
    color: var(--muted);
  }
  mb-channel-meter {
    flex: 1 1 30px;
    min-width: 0;
  }
  .note {
    flex: 0 0 38px;
    color: var(--colour);
    text-align: center;
  }
  button {
    min-height: 22px;
  }
  .voice {
    position: relative;
    flex: 1 1 170px;
    min-width: 0;
    justify-content: start;
    padding: 0 7px;
  }
  span.voice {
    padding-left: 30px;
  }
  .voice svg {
    width: 14px;
    opacity: 0.7;
  }
  .flag {
    width: 24px;
    padding: 0;
    font-size: 11px;
    font-weight: 700;
  }
  mb-destination-select {
    flex: 0 0 110px;
  }
  @media (pointer: coarse) {
    li {
      flex-basis: 33px;
    }
    button {
      min-height: 30px;
    }
    .flag {
      width: 34px;
    }
  }
`;
