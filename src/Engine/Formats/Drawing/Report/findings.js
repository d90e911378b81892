// What the page opens on: the firm claims, the hidden causes, and what to doubt.
const mostClaimsListed = 5;

function summary() {
    const size = [
        facts.events ? `${counted(facts.variables.length, 'kind')} of event` : counted(facts.variables.length - hiddenAt.size, 'variable'),
        counted(result.edges.length, 'edge'),
        facts.rows && counted(facts.rows, 'row'),
        facts.events && counted(facts.events, 'event'),
        facts.isPart && 'cut from a larger graph',
    ];
    return `${facts.source ? `Source: ${facts.source}. ` : ''}${size.filter(Boolean).join(', ')}`;
}

function shareText({ known: { from, to, share }, claim }) {
    const subject = claim.group === 'Cause' ? 'It' : `If ${shortName(from)} is the cause, it`;
    return `${subject} accounts for ${share < 0.005 ? 'under 1%' : percent(share)} of the events of ${shortName(to)}.`;
}

function sureness({ known: { confidence, support }, isFirm, directionConfidence }) {
    return isFirm || directionConfidence === undefined
        ? `Confidence\u00a0${number(confidence, 2)}.`
        : `Confidence in the link\u00a0${number(support.link, 2)}, in its direction\u00a0${number(directionConfidence, 2)}.`;
}

function claimItem(edge) {
    const { from, to, trend, share, confidence } = edge.known;
    const sentence = edge.claim.sentence.split(/\{([01])\}/).map((piece, i) => (i % 2 === 0 ? piece : isolated(shortName([from, to][piece]))));
    const evidence = [
        trend && edge.claim.group !== 'Hidden' && trend.kind !== 'Unclear' && `${trend.summary.replaceAll(from, () => shortName(from)).replaceAll(to, () => shortName(to))}.`,
        share !== undefined && edge.mayLead[0] && !edge.mayLead[1] && shareText(edge),
        confidence !== undefined && sureness(edge),
    ];
    const button = html('button', { type: 'button', class: 'link claim', onclick: () => follow({ pair: pairOf(edge.known) }) }, sentence);
    return [button, quiet(evidence.filter(Boolean).join(' '))];
}

function hiddenItem(cause) {
    const name = positions.has(cause.name) ? [variableLink(positions.get(cause.name)), ' is not in the table: '] : 'Too doubtful to draw: ';
    const evidence = [...(cause.rarestState ? [cause.rarestState] : []), `confidence ${number(cause.confidence, 2)}`];
    return [name, `${cause.meaning}.`, quiet(evidence.map((text) => `${text[0].toUpperCase()}${text.slice(1)}.`).join(' '))];
}

// The claims of a group, the strongest first. A hidden cause's own edges are told with it.
const claimsOf = (group) => byStrength(result.edges.filter((edge) => edge.claim.group === group && !hiddenAt.has(positions.get(edge.known.from))));

function claimSection(id, title, items, describe = claimItem) {
    return items.length > 0 && [html('h3', {}, title), list(items, describe, { id }, mostClaimsListed)];
}

// A command or a parameter is not broken at its dash.
const doubtItem = (note) => note.split(/((?:[A-Z]\w+)?-[A-Z]\w+)/).map((piece, i) => (i % 2 === 0 ? piece : html('span', { class: 'unbroken' }, piece)));

function doubtsLink() {
    const show = () => byId('doubts').previousElementSibling.scrollIntoView();
    return facts.doubts.length > 0 && [' ', html('button', { type: 'button', class: 'link', onclick: show }, 'See what to doubt.')];
}

function keyHelp() {
    const key = (text) => html('kbd', {}, text);
    return html('p', { class: 'quiet' }, key('/'), ' find, ', key('Tab'), ' and ', key('Enter'), ' select, ', key('Esc'), ' clear, arrows pan, ',
        key('+'), ' ', key('−'), ' ', key('0'), ' zoom, ', key('['), ' ', key(']'), ' stages.');
}

function findings() {
    const isMeasured = result.edges.some((edge) => edge.isFirm !== undefined);
    const linked = new Set([...result.edgeAt.keys()].flatMap(endsOf));
    const copies = new Set(facts.duplicates.flatMap((group) => group.slice(1)));
    const lone = [...facts.variables.keys()].filter((node) => !linked.has(node) && !copies.has(facts.variables[node]));
    const hidden = [...facts.hiddenCauses, ...claimsOf('Hidden')];
    return [
        html('p', { id: 'verdict' }, facts.verdict),
        html('p', { class: 'quiet' }, isMeasured && 'Firm means a confidence of 0.90 or more. ', 'Click a claim for its evidence, or a variable for its causes.', doubtsLink()),
        claimSection('causes', isMeasured ? 'Firm causes' : 'Causes', claimsOf('Cause')),
        claimSection('hidden', 'Hidden causes', hidden, (item) => (item.claim ? claimItem(item) : hiddenItem(item))),
        section('What to doubt', facts.doubts, doubtItem, { id: 'doubts' }),
        claimSection('links', 'Linked, perhaps as cause and effect', claimsOf('Link')),
        claimSection('leads', 'In doubt: leads to check', claimsOf('Doubtful').sort((a, b) => b.hasFirmLink - a.hasFirmLink)),
        !facts.isPart && lone.length > 0 && [html('h3', {}, 'Linked to nothing'), list(lone, variableLink, { id: 'lone', class: 'names' }, 20)],
        html('h3', {}, 'Keys'),
        keyHelp(),
    ];
}
