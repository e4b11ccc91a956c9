// Stands in for page/navigation.js in a published page, whose address is not its own to choose:
// a course site may keep a key in the query. So its position goes after the #.

export const linkInAddress = () => location.hash || "#";

/** @param {string} link */
export const asEmbedded = (link) => link;

export function remember() {}

/** @param {string} address */
export const go = (address) => location.assign(address);
