// Builds the page's elements. Text only ever becomes text nodes, so no message can bring markup.

export const byId = id => document.getElementById(id);

export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export const span = (className, ...children) => element('span', { className }, ...children);

/** Shows the text, or hides the node if there is none. */
export function say(node, text) {
  node.hidden = !text;
  if (node.textContent !== text) node.textContent = text;
}

/** Changes only what differs, so that focus, a selection or a click in progress survives an update. */
export function fill(node, ...children) {
  children.forEach((child, i) => {
    const old = node.childNodes[i];
    if (!old) node.append(child);
    else if (old.cloneNode().isEqualNode(child.cloneNode())) fill(old, ...child.childNodes);
    else old.replaceWith(child);
  });
  while (node.childNodes.length > children.length) node.lastChild.remove();
}
