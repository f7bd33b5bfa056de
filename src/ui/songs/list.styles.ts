import { css } from 'lit';

/** The lists of the song panels: a line for each thing, with one wide button that chooses it. */
export const listStyles = css`
  ul {
    padding: 0;
    list-style: none;
  }
  li {
    display: flex;
    gap: 2px;
    align-items: center;
    content-visibility: auto;
    contain-intrinsic-size: auto 26px;
  }
  li button {
    min-height: 26px;
    outline-offset: -2px;
  }
  .choose {
    flex: 1;
    justify-content: start;
    padding: 0 6px;
    border-color: transparent;
    background: none;
    color: var(--text);
  }
  .choose:hover {
    background: var(--hover);
  }
  .choose[aria-current='true'] {
    background: color-mix(in srgb, var(--accent) 16%, var(--panel));
    color: var(--accent);
  }
  .choose .grow {
    text-align: left;
  }
  .hint {
    padding: 4px 6px;
    color: var(--muted);
  }
  @media (pointer: coarse) {
    li button {
      min-height: 34px;
    }
  }
`;
