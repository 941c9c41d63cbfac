// A place for each node, in columns and levels. Subtrees are pushed together until they touch at some level
// (as Reingold and Tilford do), so a deep, thin search stays narrow enough for its labels.

// An outline holds a subtree's leftmost and rightmost place at each level, the deepest first. Add `shift` to
// each.
function joinOutlines(left, right) {
  const shared = Math.min(left.lefts.length, right.lefts.length);
  let apart = 1;
  for (let level = 1; level <= shared; ++level)
    apart = Math.max(apart, left.rights.at(-level) + left.shift - right.lefts.at(-level) - right.shift + 1);
  left.shift -= apart / 2;
  right.shift += apart / 2;
  const [deep, shallow, side] = left.lefts.length > shared ? [left, right, "rights"] : [right, left, "lefts"];
  for (let level = 1; level <= shared; ++level)
    deep[side][deep[side].length - level] = shallow[side].at(-level) + shallow.shift - deep.shift;
  return [deep, apart];
}

// Parents come before their children, so passes over the list do for recursion, which a deep tree would
// overflow.
function layOut(members) {
  const outlines = new Map();
  for (const node of [...members].reverse()) {
    const below = node.children.map((child) => outlines.get(child));
    let [outline, apart] = [below[0] ?? {lefts: [], rights: [], shift: 0}, 0];
    if (below.length === 2) [outline, apart] = joinOutlines(...below);
    node.children.forEach((child, place) => (child.offset = apart * (place - 0.5)));
    outline.lefts.push(-outline.shift);
    outline.rights.push(-outline.shift);
    outlines.set(node, outline);
  }

  let columns = 0;
  const levels = [];
  for (const node of members) {
    if (node.parent < 0) {
      const {lefts, rights, shift} = outlines.get(node);
      const least = lefts.reduce((a, b) => Math.min(a, b));
      node.left = columns;
      node.width = rights.reduce((a, b) => Math.max(a, b)) - least + 1;
      node.x = columns + 0.5 - least - shift;
      columns += node.width;
    } else {
      node.x = nodes[node.parent].x + node.offset;
    }
    (levels[node.depth] ??= []).push(node);
  }
  for (const level of levels) level.sort((a, b) => a.x - b.x);
  return {members, columns, levels};
}
