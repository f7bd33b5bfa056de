import { css } from 'lit';

export const appStyles = css`
  :host {
    position: relative;
    display: grid;
    grid-template: 'top top' 48px 'library view' minmax(0, 1fr) 'notices view' auto 'keys keys' 104px / 240px minmax(0, 1fr);
    height: 100dvh;
    min-width: 720px;
    min-height: 560px;
    overflow: hidden;
  }
  header {
    grid-area: top;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }
  aside {
    grid-area: library;
    min-height: 0;
    border-right: 1px solid var(--line);
    background: var(--panel);
  }
  main {
    position: relative;
    grid-area: view;
    padding: 8px;
    overflow: auto;
  }
  footer {
    grid-area: keys;
    border-top: 1px solid var(--line);
    background: var(--panel);
  }
  :is(header, aside, main, footer) > :not(input) {
    height: 100%;
  }
  mb-notices {
    grid-area: notices;
    max-height: 42dvh;
    overflow: auto;
  }
  main > progress.busy {
    position: absolute;
    top: 0;
    left: 0;
    width: 100%;
    height: 4px;
  }
  .drop {
    position: absolute;
    z-index: 5;
    inset: 10px;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 14px;
    background: rgb(11 13 18 / 85%);
    font-size: 22px;
    pointer-events: none;
  }
  @media (min-height: 900px) {
    :host {
      grid-template-rows: 52px minmax(0, 1fr) auto 148px;
    }
  }
  @media (min-width: 1600px) {
    :host {
      grid-template-columns: 290px minmax(0, 1fr);
    }
  }
  @media (max-width: 1199px) {
    :host {
      grid-template-areas: 'top top' 'library view' 'notices notices' 'keys keys';
      grid-template-columns: 0 minmax(0, 1fr);
    }
    mb-notices {
      max-height: 20dvh;
    }
    aside {
      z-index: 3;
      width: 290px;
      box-shadow: 12px 0 32px rgb(0 0 0 / 55%);
    }
    aside:not(.open) {
      display: none;
    }
  }
  @media (max-width: 999px) {
    :host {
      grid-template-rows: auto minmax(0, 1fr) auto 190px;
    }
  }
`;
