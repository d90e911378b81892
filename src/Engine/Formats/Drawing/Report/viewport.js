// Pans and zooms the scene by mouse, touch and key.
const viewport = (() => {
    const [frame, scene] = [byId('picture'), byId('scene')];
    const [margin, dragThreshold, readableScale, largestScale] = [28, 4, 0.7, 6];
    const labelScale = 0.8;
    const pointers = new Map();
    let [x, y, scale, dragged, moved] = [0, 0, 1, 0, false];

    const size = () => frame.getBoundingClientRect();
    const scaleFor = (width, height) => Math.max(1e-4, Math.min((size().width - 2 * margin) / width, (size().height - 2 * margin) / height, 1.4));

    // Many lone variables are left below the frame where they would make the rest too small to read.
    function extent() {
        const { width, height, linkedHeight } = scene.firstElementChild.dataset;
        const isCrowded = scaleFor(width, height) < readableScale && linkedHeight < 0.75 * height;
        return [Number(width), Number(isCrowded ? linkedHeight : height)];
    }

    const fittingScale = () => scaleFor(...extent());

    function pan(dx, dy) {
        [x, y, moved] = [x + dx, y + dy, true];
        scene.setAttribute('transform', `translate(${x} ${y}) scale(${scale})`);

        // Seen from afar, labels keep a readable size as far as there is room for them.
        scene.style.setProperty('--growth', Math.max(1, labelScale / scale).toFixed(2));
        scene.classList.toggle('far', scale < labelScale);
    }

    function zoom(factor, atX = size().width / 2, atY = size().height / 2) {
        factor = Math.min(Math.max(scale * factor, fittingScale() / 4), largestScale) / scale;
        scale *= factor;
        pan((x - atX) * (factor - 1), (y - atY) * (factor - 1));
    }

    function centre(sceneX, sceneY, newScale) {
        [x, y, scale] = [0, 0, newScale];
        pan(size().width / 2 - sceneX * scale, size().height / 2 - sceneY * scale);
    }

    function fit() {
        const [width, height] = extent();
        centre(width / 2, height / 2, fittingScale());
        moved = false;
    }

    // Moves only if the shape is out of sight or too small to read.
    function reveal(shape) {
        const [seen, { left, top, right, bottom }, box] = [shape.getBoundingClientRect(), size(), shape.getBBox()];
        if (scale >= readableScale && seen.left >= left && seen.right <= right && seen.top >= top && seen.bottom <= bottom) return;
        const fitting = Math.min((right - left - 2 * margin) / box.width, (bottom - top - 2 * margin) / box.height);
        centre(box.x + box.width / 2, box.y + box.height / 2, Math.min(Math.max(scale, 1), fitting));
    }

    frame.addEventListener('wheel', (event) => {
        event.preventDefault();
        zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), event.clientX - size().left, event.clientY - size().top);
    }, { passive: false });

    frame.addEventListener('pointerdown', (event) => {
        if (event.button !== 0) return;
        pointers.set(event.pointerId, event);
        dragged = 0;
    });

    addEventListener('pointermove', (event) => {
        const last = pointers.get(event.pointerId);
        if (!last) return;
        const other = [...pointers.values()].find((pointer) => pointer !== last);
        const distance = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
        pointers.set(event.pointerId, event);
        dragged += distance(event, last);
        if (other) zoom(distance(event, other) / (distance(last, other) || 1), other.clientX - size().left, other.clientY - size().top);
        else if (dragged > dragThreshold) pan(event.clientX - last.clientX, event.clientY - last.clientY);
    });

    for (const type of ['pointerup', 'pointercancel']) addEventListener(type, (event) => pointers.delete(event.pointerId));

    // The click that ends a drag selects nothing.
    frame.addEventListener('click', (event) => dragged > dragThreshold && event.stopPropagation(), { capture: true });
    addEventListener('resize', () => moved || fit());
    return { pan, zoom, fit, reveal, size, isReadable: () => fittingScale() >= readableScale };
})();
