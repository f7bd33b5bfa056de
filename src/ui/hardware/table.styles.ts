import { css } from 'lit';

export const tableStyles = css`
  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
  }
  th, td {
    padding: 2px 6px 2px 0;
    font-weight: inherit;
    text-align: left;
  }
  :is(th, td):last-child {
    padding-right: 0;
  }
  thead th {
    color: var(--muted);
    font-size: 11px;
  }
  select {
    display: block;
    width: 100%;
    min-height: 24px;
  }
`;
