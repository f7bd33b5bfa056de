import { css } from 'lit';

/** The panel of captioned groups at the top of each kind of editor. */
export const stripStyles = css`
  .strip {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
  }
  .group {
    display: flex;
    flex-direction: column;
    gap: 3px;
    min-width: 0;
    padding: 6px 8px 7px;
  }
  .group > .choice, .knobs {
    flex: 1;
  }
  .knobs {
    display: grid;
    grid-auto-columns: minmax(calc(var(--dial) + 16px), 1fr);
    grid-auto-flow: column;
    align-items: center;
  }
`;
