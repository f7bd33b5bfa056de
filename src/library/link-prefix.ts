/** How the fragment of a link to a voice begins. Apart from `link.ts`, which is loaded only when there is one. */
export const LINK_PREFIX = '#voice=';
