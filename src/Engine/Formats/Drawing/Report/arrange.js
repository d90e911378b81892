// Lays out a cut anew, since what is left of a large picture would lie scattered over it. What was above stays above.
const arrange = (() => {
    const boxMargin = 22;
    const laneWidth = 16;
    const partGap = 40;
    const markLength = 11;
    const orderingSweeps = 12;
    const straighteningSweeps = 8;
    const portSpacing = () => (delays.size > 0 ? 34 : 17);
    const greatest = (values) => values.reduce((most, value) => Math.max(most, value), -Infinity);
    const least = (values) => -greatest(values.map((value) => -value));

    // A slot is a place in a layer, for a box or for a line to pass through.
    function slotOf(node) {
        const { x, y, width } = boxes[node].querySelector('rect').getBBox();
        const texts = [...boxes[node].querySelectorAll('text')];
        const labelWidth = greatest([22, ...texts.map((text) => text.getComputedTextLength())]) + 22;
        return { node, texts, x: x + width / 2, y, width: labelWidth, height: 18 * Math.max(1, texts.length) + 14, above: [], below: [] };
    }

    function connectedParts(slots) {
        const seen = new Set();
        const parts = [];
        for (const start of slots) {
            if (seen.has(start)) continue;
            const part = new Set([start]);
            for (const slot of part) [...slot.above, ...slot.below].forEach((next) => part.add(next));
            part.forEach((slot) => seen.add(slot));
            parts.push(slots.filter((slot) => part.has(slot)));
        }
        return parts.sort((a, b) => b.length - a.length);
    }

    // A layer that is full passes boxes on to the next, so that a wide fan fits the frame.
    function assignLayers(part, widest) {
        const used = [];
        const room = (slot) => slot.width + boxMargin;
        const fits = (slot, layer) => !used[layer] || used[layer] + room(slot) <= widest;
        function put(slot, layer) {
            if (slot.layer !== undefined) used[slot.layer] -= room(slot);
            used[layer] = (used[layer] ?? 0) + room(slot);
            slot.layer = layer;
        }

        for (const slot of part) {
            let layer = greatest([-1, ...slot.above.map((upper) => upper.layer)]) + 1;
            while (!fits(slot, layer)) layer++;
            put(slot, layer);
        }
        for (const slot of part.toReversed().filter(({ above, below }) => below.length > above.length)) {
            let layer = least(slot.below.map((lower) => lower.layer)) - 1;
            while (layer > slot.layer && !fits(slot, layer)) layer--;
            put(slot, layer);
        }
    }

    // Gives each line a lane in every layer that it passes, and returns the layers.
    function withLanes(part, tracks) {
        const numbers = [...new Set(part.map(({ layer }) => layer))].sort((a, b) => a - b);
        const layers = numbers.map(() => []);
        for (const slot of part) {
            Object.assign(slot, { layer: numbers.indexOf(slot.layer), above: [], below: [] });
            layers[slot.layer].push(slot);
        }
        for (const track of tracks) {
            track.slots = [track.upper];
            for (let layer = track.upper.layer + 1; layer <= track.lower.layer; layer++) {
                const lane = { layer, x: (track.upper.x + track.lower.x) / 2, width: 0, height: 0, above: [], below: [] };
                const slot = layer === track.lower.layer ? track.lower : lane;
                if (slot === lane) layers[layer].push(lane);
                track.slots.at(-1).below.push(slot);
                slot.above.push(track.slots.at(-1));
                track.slots.push(slot);
            }
        }
        return layers;
    }

    // Moves each slot as near to its neighbours' middle as the others allow: those that would overlap are pooled and move as one.
    function place(layer, neighboursOf, mayReorder) {
        const room = (slot) => (slot.node === undefined ? Math.max(laneWidth, portSpacing() - 6) : slot.width + boxMargin);
        for (const slot of layer) slot.wanted = neighboursOf(slot).length > 0 ? sum(neighboursOf(slot).map(({ x }) => x)) / neighboursOf(slot).length : slot.x;
        if (mayReorder) layer.sort((a, b) => a.wanted - b.wanted);
        const pools = [];
        layer.forEach((slot, i) => {
            slot.offset = i === 0 ? 0 : layer[i - 1].offset + (room(layer[i - 1]) + room(slot)) / 2;
            let pool = { slots: [slot], start: slot.wanted - slot.offset };
            while (pools.length > 0 && pools.at(-1).start > pool.start) {
                const slots = [...pools.pop().slots, ...pool.slots];
                pool = { slots, start: sum(slots.map(({ wanted, offset }) => wanted - offset)) / slots.length };
            }
            pools.push(pool);
        });
        for (const { slots, start } of pools) slots.forEach((slot) => (slot.x = start + slot.offset));
    }

    function spread(layers) {
        layers.forEach((layer) => place(layer, () => [], true));
        for (let sweep = 0; sweep < orderingSweeps; sweep++) {
            const isDown = sweep % 2 === 0;
            (isDown ? layers : layers.toReversed()).forEach((layer) => place(layer, (slot) => (isDown ? slot.above : slot.below), true));
        }
        for (let sweep = 0; sweep < straighteningSweeps; sweep++) layers.forEach((layer) => place(layer, (slot) => [...slot.above, ...slot.below], sweep < 2));
    }

    // Sets each slot's top and height, and gives the part's size. The further its lines run sideways, the taller a gap is.
    function stack(layers) {
        const slots = layers.flat();
        const left = least(slots.map(({ x, width }) => x - width / 2));
        let bottom = 0;
        slots.forEach((slot) => (slot.x -= left));
        layers.forEach((layer, i) => {
            const run = greatest([0, ...layer.flatMap((slot) => slot.above.map((upper) => Math.abs(upper.x - slot.x)))]);
            const top = i === 0 ? 0 : bottom + Math.min(150, Math.max(52, 26 + 2.2 * Math.sqrt(run))) + (delays.size > 0 ? 18 : 0);
            const height = greatest(layer.map((slot) => slot.height));
            layer.forEach((slot) => Object.assign(slot, { y: top, height }));
            bottom = top + height;
        });
        return { slots, width: greatest(slots.map(({ x, width }) => x + width / 2)), height: bottom };
    }

    function drawBox({ node, texts, x, y, width, height }) {
        fill(boxes[node].querySelector('rect'), { x: x - width / 2, y, width, height }, []);
        texts.forEach((text, i) => fill(text, { x, y: y + height / 2 + 5 + 18 * (i - (texts.length - 1) / 2) }, []));
    }

    // Each line has a place of its own on a box's side, in the order in which the lines leave.
    function portOf(track, box, tracks) {
        const isUpper = track.upper === box;
        const nextX = ({ slots }) => slots.at(isUpper ? 1 : -2).x;
        const side = tracks.filter((other) => (isUpper ? other.upper : other.lower) === box).sort((a, b) => nextX(a) - nextX(b));
        const spacing = Math.min(Math.max(24, portSpacing()), (box.width - 8) / side.length);
        return box.x + spacing * (side.indexOf(track) - (side.length - 1) / 2);
    }

    function drawLine(track, tracks) {
        const { upper, lower, slots, pair } = track;
        const { path, grip, marks, start } = lines.get(pair);
        const top = [portOf(track, upper, tracks), upper.y + upper.height + markLength];
        const bottom = [portOf(track, lower, tracks), lower.y - markLength];
        const points = [top, ...slots.slice(1, -1).flatMap(({ x, y, height }) => [[x, y], [x, y + height]]), bottom];
        const curve = ([x, y], i) => `C${points[i][0]},${(points[i][1] + y) / 2} ${x},${(points[i][1] + y) / 2} ${x},${y}`;
        const places = [`translate(${top}) rotate(-90)`, `translate(${bottom}) rotate(90)`];
        for (const shape of [path, grip]) shape.setAttribute('d', `M${top}${points.slice(1).map(curve).join('')}`);
        marks.forEach((mark, end) => mark.setAttribute('transform', places[start === upper.node ? end : 1 - end]));
    }

    // Each delay goes on its line, at the first place where it covers no other.
    function drawDelays(pairs) {
        const placed = [];
        for (const pair of [...pairs].filter((pair) => delays.has(pair))) {
            const { path } = lines.get(pair);
            const [rect, text] = delays.get(pair).children;
            const width = Number(rect.getAttribute('width'));
            const places = [0.5, 0.3, 0.7, 0.15, 0.85].map((share) => path.getPointAtLength(share * path.getTotalLength()));
            const isFree = ({ x, y }) => placed.every((other) => Math.abs(other.x - x) >= (other.width + width) / 2 || Math.abs(other.y - y) >= 14);
            const { x, y } = places.find(isFree) ?? places[0];
            placed.push({ x, y, width });
            fill(rect, { x: x - width / 2, y: y - 7 }, []);
            fill(text, { x, y: y + 4 }, []);
        }
    }

    return ({ nodes, pairs }) => {
        const slots = [...nodes].map(slotOf).sort((a, b) => a.y - b.y || a.x - b.x);
        const tracks = [...pairs].map((pair) => {
            const [upper, lower] = slots.filter(({ node }) => endsOf(pair).includes(node));
            upper.below.push(lower);
            lower.above.push(upper);
            return { pair, upper, lower };
        });
        for (const slot of slots) slot.width = Math.max(slot.width, Math.max(slot.above.length, slot.below.length) * portSpacing() + 8);
        const widest = Math.max(viewport.size().width, 14 * Math.sqrt(sum(slots.map(({ width }) => width + boxMargin))));

        // The parts stand in rows.
        const next = { x: 0, y: 0 };
        const size = { width: 1, height: 1 };
        for (const part of connectedParts(slots)) {
            const own = tracks.filter(({ upper }) => part.includes(upper));
            assignLayers(part, widest);
            const layers = withLanes(part, own);
            spread(layers);
            const { slots: placed, width, height } = stack(layers);
            if (next.x > 0 && next.x + width > Math.max(widest, size.width)) Object.assign(next, { x: 0, y: size.height + partGap });
            placed.forEach((slot) => Object.assign(slot, { x: slot.x + next.x, y: slot.y + next.y }));
            part.forEach(drawBox);
            own.forEach((track) => drawLine(track, own));
            Object.assign(size, { width: Math.max(size.width, next.x + width), height: Math.max(size.height, next.y + height) });
            next.x += width + partGap;
        }

        const picture = byId('scene').firstElementChild;
        drawDelays(pairs);
        picture.querySelector('.aside')?.remove();
        Object.assign(picture.dataset, size, { linkedHeight: size.height });
    };
})();
