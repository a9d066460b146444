// The taxonomy as a tree that folds. A class's rows are made when it is first opened.

const kFirstRows = 12;
const kMostMatches = 200;

// Gives each class its `children`, largest first, and returns the root.
function linkClasses(classes) {
  const byNumber = new Map(classes.map(node => [node.number, Object.assign(node, {children: []})]));
  for (const node of [...classes].sort((a, b) => b.terms - a.terms)) {
    byNumber.get(node.parent)?.children.push(node);
  }
  return classes.at(-1);
}

const treeRow = (tag, depth, ...cells) => html(tag, {class: 'row', style: `--depth: ${depth}`},
  cells.map(cell => html('span', {}, cell)));

function classRow(tag, node, depth, root) {
  const [namespace, name] = splitTerm(node.term);
  return treeRow(tag, depth,
    html('span', {class: 'term', title: node.term}, name, ' ',
      html('span', {class: 'soft minor'}, namespace)),
    meter(count(node.terms), node.terms / root.terms, 'blue'),
    html('span', {title: idRange(node.own_ids)}, count(node.own)),
    soft(idRange(node.ids)));
}

// A row that gives way to makeRows() when it is opened.
function foldedRows(depth, label, terms, makeRows) {
  const fold = html('details', {}, treeRow('summary', depth, soft(label), soft(count(terms))));
  fold.ontoggle = () => fold.replaceWith(...makeRows());
  return fold;
}

function childRows(node, depth, root) {
  const branches = children => children.map(child => classBranch(child, depth, root));
  const shown = node.children.length > kFirstRows + 1 ? kFirstRows : node.children.length;
  const rows = branches(node.children.slice(0, shown));
  const rest = node.children.slice(shown);
  if (rest.length > 0) {
    rows.push(foldedRows(depth, `${count(rest.length)} more`, sum(rest.map(child => child.terms)),
      () => branches(rest)));
  }
  const unlisted = key => node[key] - sum(node.children.map(child => child[key]));
  if (unlisted('classes') > 1) {
    const label = `${counted(unlisted('classes') - 1, 'smaller class', 'smaller classes')}, not listed`;
    rows.push(treeRow('div', depth, soft(label), soft(count(unlisted('terms') - node.own))));
  }
  return rows;
}

function classBranch(node, depth, root) {
  if (node.classes === 1) return classRow('div', node, depth, root);
  const branch = html('details', {}, classRow('summary', node, depth, root));
  branch.ontoggle = () => {
    if (branch.children.length === 1) branch.append(...childRows(node, depth + 1, root));
  };
  branch.open = depth === 0 || (depth < 3 && node.terms > root.terms / 2);
  return branch;
}

function taxonomySection({classes, headline}, root) {
  if (!root) return null;
  const tree = classBranch(root, 0, root);
  const rows = html('div', {}, tree);
  const search = html('input', {type: 'search', placeholder: 'Find a class', 'aria-label': 'Find a class'});
  search.oninput = () => {
    const wanted = search.value.trim().toLowerCase();
    if (!wanted) return rows.replaceChildren(tree);
    const matches = classes.filter(node => node.term.toLowerCase().includes(wanted))
      .sort((a, b) => b.terms - a.terms).slice(0, kMostMatches);
    rows.replaceChildren(...matches.map(node => classBranch(node, 1, root)));
    if (matches.length === 0) rows.append(treeRow('div', 0, soft('No listed class matches.')));
  };

  const head = treeRow('div', 0, ...['class', 'terms', 'its own', 'IDs'].map(soft));
  head.classList.add('head');
  const listed = classes.length < headline.classes ? `; the largest ${count(classes.length)} are listed` : '';
  return section('taxonomy', 'full', 'Taxonomy',
    `${counted(headline.classes, 'class', 'classes')}${listed}. A term counts towards its ` +
    'smallest-numbered class and those above it, so these are not all of a class’s instances. ' +
    'Frequent terms are not counted.',
    search, html('div', {class: 'tree scroll'}, head, rows));
}
